"""Everyday words that change no figure. Knowing them keeps them from being taken for typing mistakes."""

FILLER = """
extend lengthen shorten cut fell rose gained dropped pay
i me my mine myself we our us you your he him his she her it its itself they them their the this that thats these
those there theres here is are am been being do does did doing done will would could should shall can may might must
ill id well wed lets let gonna gotta cant wont doesnt didnt isnt what whats whatll how hows which who where why when
if then than so as also too just only about around roughly approx approximately nearly almost exactly maybe say
suppose assume assuming given please pls plz kindly thanks thx hi hello hey ok okay yes yeah sir bro mate guys lol
tell show give find solve calculate calc compute determine work figure know wonder wondering curious think thinking
guess help question quick answer see look looking check compare comparing comparison better best difference explain
out up down off away aside back through throughout within after since ago ahead later next past straight again still
all any some both much many most least lot bit little big small good great nice decent steady flat fixed constant
average avg expected expect expecting estimated typical historical usual regular recurring equal level total overall
whole entire full new old young early late long short first second half times time period periods term tenure duration
horizon money cash amount sum value worth result figures size profit wealth net real true actual equivalent account
accounts acct savings saver fund funds mutual index etf etfs stock stocks share shares bond bonds market portfolio pot
nest egg corpus pension annuity super superannuation isa lisa sipp roth ira hysa hsa tfsa rrsp gic ppf nps epf elss
nsc mf equity debt crypto gold bank banks credit union post office scheme plan plans policy certificate dividend
dividends broker brokerage vanguard fidelity tracker asset assets property house home apartment land car bike boat
wedding holiday vacation trip travel college school university uni education tuition emergency business kid kids child
children son sons daughter daughters baby wife husband partner mom mum mother dad father parents grandma grandpa
grandson granddaughter granddaughters grandsons family friend uncle aunt brother sister man woman birthday job company
employer bonus gift loan owe owed card retired life live lives free fire advisor adviser maxing max maxed using use go
goes going went come comes came keeps keeping kept making made getting sit sits sitting stay stays hold held lock
locked touch untouched alone offer offers offered offering says said claims quoted promised advertised advertises
planning hope hoping wish wishes decided open place placed places stick run runs sample simply single monday friday
weekend mouth yearn dairy quarterback trouble doubt tripe startup investor investors interested interesting internet
principle continue continues content context contribute feel feels feed taxi rather earned earnings receives received
growth targeted withdrawals million percentage point points basis convert born conversion means mean really finally
eventually ever forever always anything everything else other own way rule
""".split()

"""Splits a comparison into the tokens of each plan."""

from copy import copy
from itertools import product

from bot.parse.times import PER_YEAR
from bot.parse.tokens import NOTHING, QUANTITIES, SUMS, ParseError, Tag, Token
from bot.plans.draft import AMOUNTS, MAX_COMPARED, Draft
from bot.plans.resolve import missing

_PLUS_MINUS = ("±", "+-", "+/-", "plus or minus", "give or take")
_COMPARABLE = QUANTITIES | {Tag.PERIOD, Tag.TIMING}

Choice = list[Token]  # one value, perhaps with its period


def is_comparison(tokens: list[Token]) -> bool:
    """Whether values are being compared. An "or" that is only prose is retagged as such."""
    for index, token in enumerate(tokens):
        if token.tag is Tag.VERSUS and token.word in ("or", "against"):
            left, right = tokens[index - 1] if index else NOTHING, _at(tokens, index + 1)
            if left.tag not in _COMPARABLE or right.tag not in _COMPARABLE:
                token.tag = Tag.FILLER
    return any(token.tag is Tag.VERSUS or token.word in _PLUS_MINUS for token in tokens)


def swap_in_place(tokens: list[Token]) -> list[list[Token]] | None:
    """For "5% vs 7%" within one plan: that plan once with each value. None if whole plans are compared."""
    places: list[list[Choice]] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if token.word in _PLUS_MINUS and places:
            places[-1] = _spread(places[-1][0][0], _at(tokens, index + 1))
            index += 2
        elif token.tag is Tag.VERSUS:
            choice = _choice_at(tokens, index + 1)
            index += 1 + len(choice)
            if len(choice) == 1 and places and len(places[-1][0]) == 2 and choice[0].tag is Tag.PERIOD:
                places[-1:] = [[[part]] for part in places[-1][0]]  # "100 monthly vs yearly"
            if not places or not _match(places[-1], choice):
                return None
            places[-1].append(choice)
        else:
            places.append([_choice_at(tokens, index)])
            index += len(places[-1][0])
    count = 1
    for place in places:
        count *= len(place)
    if count > MAX_COMPARED:
        raise ParseError("too_many_plans")
    return [[copy(token) for choice in choices for token in choice] for choices in product(*places)]


def split_at_versus(tokens: list[Token]) -> list[list[Token]]:
    segments: list[list[Token]] = [[]]
    for token in tokens:
        if token.tag is Tag.VERSUS:
            segments.append([])
        else:
            segments[-1].append(copy(token))
    if len(segments) > MAX_COMPARED:
        raise ParseError("too_many_plans")
    if not all(segments):
        raise ParseError("one_plan")
    return segments


def share_between(plans: list[Draft]) -> list[Draft]:
    """Fill each plan's gaps from the first and last, as in "200/mo at 5% vs 300/mo at 7% for 10y"."""

    def filled(plan: Draft, donors: list[Draft]) -> Draft:
        for donor in donors:
            own, offered = plan.said(), donor.said()
            # "10k vs 100/mo" sets one kind of amount against another.
            if not own.keys() & set(AMOUNTS) <= offered.keys():
                offered = {name: offered[name] for name in offered if name not in (*AMOUNTS, "every", "withdrawing")}
            if "rate" in own:
                offered.pop("basis", None)
            plan = plan.with_fields(**offered | own)
        return plan

    if not any(map(missing, plans)):
        return plans
    shared = [filled(plan, [plans[0], plans[-1]]) for plan in plans]
    return shared if len(set(shared)) > 1 else [filled(plan, plans[:1]) for plan in plans]


def _at(tokens: list[Token], index: int) -> Token:
    return tokens[index] if index < len(tokens) else NOTHING


def _choice_at(tokens: list[Token], index: int) -> Choice:
    token, following = _at(tokens, index), _at(tokens, index + 1)
    has_period = token.tag in SUMS and following.tag is Tag.PERIOD and following.word == "each"
    return [token, following] if has_period else [token]


def _match(earlier: list[Choice], choice: Choice) -> bool:
    """Make the values alike, so that "5 vs 7%" and "200/mo vs 300" each share a unit."""
    if choice[0].tag not in _COMPARABLE or choice[0].key:
        return False
    choice[0] = copy(choice[0])
    choice[0].key = earlier[0][0].key
    for other in earlier:
        other[0] = copy(other[0])
        for bare, model in ((other, choice), (choice, other)):
            if (
                bare[0].tag is Tag.NUMBER
                and len(bare) == 1
                and model[0].tag in (Tag.PERCENT, Tag.SPAN)
                and bare[0].value <= 100
            ):
                value = bare[0].value
                bare[0].tag, bare[0].value = (
                    model[0].tag,
                    {next(iter(model[0].value)): value} if model[0].tag is Tag.SPAN else value,
                )
        if other[0].tag is not choice[0].tag and not (other[0].tag in SUMS and choice[0].tag in SUMS):
            return False
        low, high = sorted((other[0], choice[0]), key=lambda token: token.tag is Tag.MONEY)
        if (
            low.tag is Tag.NUMBER
            and high.tag is Tag.MONEY
            and high.text[-1].isalpha()
            and 0 < low.value * 200 < high.value
        ):
            raise ParseError("unclear", word=f"{low.text} vs {high.text}")  # is that 10, or 10k?
        if len(other) != len(choice):
            lone, periodic = sorted((other, choice), key=len)
            if lone[0].value > 10 * periodic[0].value:
                return False  # a lump sum against deposits
            lone.append(periodic[1])
    return True


def _spread(centre: Token, margin: Token) -> list[Choice]:
    if centre.tag not in QUANTITIES or margin.tag not in QUANTITIES or margin.tag is Tag.PERCENT is not centre.tag:
        raise ParseError("unclear", word=f"{centre.text} ± {margin.text}")
    choices = []
    for sign in (-1, 0, 1):
        token = copy(centre)
        if centre.tag is Tag.SPAN:
            steps = (
                margin.value if margin.tag is Tag.SPAN else {min(centre.value, key=PER_YEAR.__getitem__): margin.value}
            )
            token.value = {unit: centre.value.get(unit, 0) + sign * steps.get(unit, 0) for unit in centre.value | steps}
        elif margin.tag is Tag.SPAN:
            raise ParseError("unclear", word=f"{centre.text} ± {margin.text}")
        else:
            token.value = centre.value + sign * margin.value
        choices.append([token])
    return choices

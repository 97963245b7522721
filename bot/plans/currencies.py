"""The currencies that can be typed or set."""

# Buttons store a position in this list: add to the end only, up to 199 entries.
CURRENCIES = tuple(
    """
    USD EUR GBP INR JPY CHF CAD AUD NZD CNY HKD SGD BRL MXN RUB TRY KRW VND IDR ZAR BTC ETH
    AED AFN ALL AMD AOA ARS AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BSD BTN BWP BYN BZD CDF CLP COP CRC
    CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB FJD GEL GHS GMD GNF GTQ GYD HNL HTG HUF ILS IQD IRR ISK JMD
    JOD KES KGS KHR KMF KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK
    MYR MZN NAD NGN NIO NOK NPR OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RWF SAR SBD SCR SDG SEK SLE
    SOS SRD SSP SYP SZL THB TJS TMT TND TOP TTD TWD TZS UAH UGX UYU UZS VES VUV WST XAF XCD XOF XPF YER
    ZMW USDT USDC kr pesos
    """.split()
)
# "kr" and "pesos" each stand for several currencies, so they are shown as typed.

_OTHER_NAMES = {
    "USD": "$ us$ dollar dollars buck bucks",
    "EUR": "€ euro euros",
    "GBP": "£ pound pounds quid sterling",
    "INR": "₹ rs rupee rupees",
    "JPY": "¥ yen",
    "CHF": "fr franc francs",
    "CAD": "c$ ca$",
    "AUD": "a$ au$",
    "NZD": "nz$",
    "CNY": "yuan rmb",
    "HKD": "hk$",
    "SGD": "s$",
    "BRL": "r$ reais",
    "MXN": "mx$",
    "RUB": "₽ ruble rubles rouble roubles руб",
    "TRY": "₺ lira tl",
    "KRW": "₩ won",
    "VND": "₫ đ dong",
    "IDR": "rp rupiah",
    "ZAR": "rand r",
    "BTC": "₿ bitcoin bitcoins",
    "AED": "dirham dirhams",
    "BDT": "৳ taka",
    "CZK": "kč",
    "ILS": "₪ shekel shekels",
    "KES": "ksh",
    "KZT": "₸ tenge",
    "MYR": "rm ringgit",
    "NGN": "₦ naira",
    "PHP": "₱",
    "PLN": "zł zl zloty",
    "THB": "฿ baht",
    "UAH": "₴ hryvnia",
    "kr": "krona kronor krone kroner",
    "pesos": "peso",
}

CURRENCY_BY_NAME = {code.lower(): code for code in CURRENCIES} | {
    name: code for code, names in _OTHER_NAMES.items() for name in names.split()
}

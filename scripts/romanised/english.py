"""English as Hindi chat has it, and how its words stand in a Hindi sentence."""

# For each Universal POS: the nearest of our tags, and the Hindi word that its neighbours see in
# its place. A verb is mostly the noun of a conjunct verb. They see through the dotted circle.
_UNSEEN = "◌"
CLASSES = {
    **{"NOUN": ("NN", "सामान"), "PROPN": ("NNP", "दिल्ली"), "ADJ": ("JJ", "सुंदर")},
    **{"VERB": ("VM", "इस्तेमाल"), "AUX": ("VAUX", _UNSEEN), "ADV": ("RB", "तुरंत")},
    **{"PRON": ("PRP", "वह"), "DET": ("DEM", _UNSEEN), "ADP": ("PSP", _UNSEEN)},
    **{"CCONJ": ("CC", "लेकिन"), "SCONJ": ("CC", "क्योंकि"), "PART": ("RP", _UNSEEN)},
    **{"NUM": ("QC", "पांच"), "INTJ": ("INJ", _UNSEEN), "X": ("UNK", _UNSEEN)},
    **{"SYM": ("SYM", _UNSEEN), "PUNCT": ("SYM", _UNSEEN)},
}
# The endings of a word that the treebank lacks, with what takes their place; likeliest first.
ENDINGS = {
    "NOUN": [("ss", "ss"), ("us", "us"), ("is", "is"), ("ies", "y"), ("s", ""), ("es", "")],
    "VERB": [
        *(("ss", "ss"), ("ies", "y"), ("s", ""), ("es", ""), ("ied", "y")),
        *(("ed", ""), ("ed", "e"), ("ing", ""), ("ing", "e")),
    ],
}
_TYPED = """plz:please pls:please plzz:please plez:please u:you ur:your thx:thanks thnx:thanks
tnx:thanks thanx:thanks gud:good nyc:nice nyt:night msg:message msgs:messages bcz:because
bcoz:because coz:because cuz:because abt:about ppl:people luv:love frnd:friend frnds:friends
nd:and sry:sorry fav:favorite pic:picture pics:pictures govt:government bday:birthday wat:what
wht:what wth:with shud:should cud:could wud:would osm:awesome awsm:awesome okk:ok mam:madam
maam:madam phn:phone vedio:video mrng:morning tmrw:tomorrow"""
SHORT_FORMS = dict(pair.split(":") for pair in _TYPED.split())

# Words of chat, reviews and phones that the treebank has seldom or never.
NEWER_WORDS = {
    "NOUN": """tweet tweets retweet hashtag meme memes selfie app apps login username bio dm troll
    trolls fandom follower followers reel reels vlog playlist reminder reminders alarm alarms timer
    notification recharge charger earphones headphones speaker screenshot refund delivery seller
    packaging warranty cashback coupon otp wifi network signal backup camera battery display
    processor update updates sim upi mobile laptop series episode trailer song songs singer acting
    hero heroine cricket wicket batting bowling captain medal exam exams marks syllabus coaching
    tension attitude ego crush bf gf bestie bro sis dude mummy aunty uncle hubby vaccine lockdown
    corona mask traffic forecast weekend pm am mins kg gb""",
    "VERB": """tweet retweet tag untag block unblock follow unfollow subscribe share upload download
    install uninstall login reset restart snooze shuffle pause resume delete cancel recharge
    deliver troll stalk ignore impress disturb remind text hang boycott trend expose mute""",
    "ADJ": """awesome cute fake viral overrated underrated laggy smooth boring superb worst flop hit
    toxic jealous biased shameless shameful trending online offline original duplicate""",
    "INTJ": "lol lmao omg wtf haha hahaha hehe hmm bye congrats oops yay ya yup nope",
    "PROPN": """twitter instagram insta facebook fb whatsapp youtube yt netflix amazon flipkart
    google paytm jio airtel samsung iphone redmi realme xiaomi oneplus zomato swiggy bollywood bjp
    congress ipl""",
}

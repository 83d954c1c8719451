"""What is written against a number."""

from ._word_list import words

# These make one word with it: 21वीं.
NUMBER_SUFFIXES = words("वाँ वीं वें वा वी वे वो वों ला ली ले रा री रे था थी थे ठा ठी ठे ठवीं ठवें")
# These are signs, as ₹ is, so Rs1999 is two tokens.
CURRENCY_CODES = words("Rs rs INR USD")

"""The exceptions a user's mistake can raise; each message names the cause and the fix."""


class HindiHmmError(ValueError):
    """Base of every error this package raises for bad input."""


class CorpusError(HindiHmmError):
    """A text or corpus cannot be read, written or trained on."""


class ModelError(HindiHmmError):
    """A model cannot be loaded or saved."""


class ConfigError(HindiHmmError):
    """A method, setting, rule or option is invalid, or needs an extra that is not installed."""

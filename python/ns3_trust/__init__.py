"""Trust models and behaviours in Python, for `trust-sim --plugin=FILE.py`.

The package needs only NumPy, so a class can be tested with no simulator.
"""

from .behaviours import AdviceBehaviour, Membership, Question, ServiceBehaviour
from .files import input_file, output_file
from .model import TrustModel
from .records import NO_PEER, Advice, Evidence, Field, InputError, Rating, Recommendation

__all__ = ["NO_PEER", "Advice", "AdviceBehaviour", "Evidence", "Field", "InputError", "Membership",
           "Question", "Rating", "Recommendation", "ServiceBehaviour", "TrustModel", "input_file",
           "output_file"]

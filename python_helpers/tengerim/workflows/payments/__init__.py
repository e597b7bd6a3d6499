"""§144: enters payments into the ledger on any day, reverses them, and says what is still owed."""

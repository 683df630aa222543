"""Mail to students: the messages, the server, and the record of what was sent."""

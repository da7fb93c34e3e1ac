"""What each known mistake would give. Every function yields its versions for one task."""

"""The classes that programs use. Import them from `compositor`."""

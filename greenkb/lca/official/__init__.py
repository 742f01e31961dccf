"""Published Chinese factors for electricity, freight and fuels: `--background official`."""

"""Run greenkb from a checkout: `python cli.py assess FILE`."""

from greenkb.commands import main

if __name__ == "__main__":
    main()

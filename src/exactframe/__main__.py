"""`python -m exactframe`."""

from exactframe.cli.app import main

if __name__ == "__main__":
    main()

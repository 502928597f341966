import sys

from compas_weld.cli.main import main

if __name__ == "__main__":
    sys.exit(main())

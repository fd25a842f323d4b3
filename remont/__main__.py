from remont.cli import main

main()

from tengerim.cli import main

main()

from compositor.cli.main import main

main(prog_name="compositor")

// Reads one path per line, and prints 1 if go/parser accepts that file and 0 if it does not.
package main

import (
	"bufio"
	"fmt"
	"go/parser"
	"go/token"
	"log"
	"os"
)

func main() {
	paths := bufio.NewScanner(os.Stdin)
	for paths.Scan() {
		text, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		_, err = parser.ParseFile(token.NewFileSet(), paths.Text(), text, parser.SkipObjectResolution)
		if err == nil {
			fmt.Println(1)
		} else {
			fmt.Println(0)
		}
	}
}

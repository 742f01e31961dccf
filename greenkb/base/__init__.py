"""What every stage needs: bilingual text, problems, exact numbers, files and limits."""

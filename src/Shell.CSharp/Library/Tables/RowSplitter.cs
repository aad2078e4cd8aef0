namespace MoFunctional;

/// <summary>Where a cell's content lies in the text, without its quotes and the spaces around it.</summary>
internal readonly record struct Cell(int Start, int Length, bool IsQuoted = false)
{
    public bool IsEmpty => Length == 0;

    public ReadOnlySpan<char> In(string text) => text.AsSpan(Start, Length);

    /// <summary>The content, with its doubled quotes made single.</summary>
    public string Text(string text) => IsQuoted ? In(text).ToString().Replace("\"\"", "\"") : In(text).ToString();
}

/// <summary>Cuts text into rows of cells. A space as the separator stands for any run of white space.</summary>
internal sealed class RowSplitter(string text, char separator)
{
    private int position;

    /// <summary>The index of the first quote that opens a cell and never closes, if the rows so far had one.</summary>
    public int? OpenQuote { get; private set; }

    /// <summary>The rows that hold anything.</summary>
    public IEnumerable<Cell[]> Rows()
    {
        var cells = new List<Cell>();
        while (position < text.Length)
        {
            cells.Clear();
            do
            {
                cells.Add(NextCell());
            }
            while (position < text.Length && text[position++] != '\n');

            if (cells.Exists(cell => !cell.IsEmpty))
            {
                yield return [.. cells];
            }
        }
    }

    /// <summary>Reads a cell, and stops at the separator or line end behind it.</summary>
    private Cell NextCell()
    {
        var start = SkipPadding(position);
        if (start < text.Length && text[start] == '"' && QuotedCell(start) is { } quoted)
        {
            return quoted;
        }

        position = start;
        while (!EndsCell(position))
        {
            position++;
        }

        return Trimmed(start, position, isQuoted: false);
    }

    private Cell? QuotedCell(int open)
    {
        var close = text.IndexOf('"', open + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            close = text.IndexOf('"', close + 2);
        }

        if (close < 0)
        {
            OpenQuote ??= open;
            return null;
        }

        var end = separator == ' ' ? close + 1 : SkipPadding(close + 1);
        if (!EndsCell(end))
        {
            return null;
        }

        position = end;
        return Trimmed(open + 1, close, isQuoted: true);
    }

    // Between spaces, "cost (min)" is still one name.
    private bool EndsCell(int index) =>
        index == text.Length
        || text[index] == '\n'
        || (separator == ' ' ? text[index] is ' ' or '\t' && !text.AsSpan(index).StartsWith(" (") : text[index] == separator);

    private int SkipPadding(int index)
    {
        while (index < text.Length && text[index] is ' ' or '\t' && (separator == ' ' || text[index] != separator))
        {
            index++;
        }

        return index;
    }

    private Cell Trimmed(int start, int end, bool isQuoted)
    {
        var content = text.AsSpan(start, end - start).TrimStart();
        return new Cell(end - content.Length, content.TrimEnd().Length, isQuoted);
    }
}

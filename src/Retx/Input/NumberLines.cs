namespace Retx.Input;

/// <summary>
/// Reads a file whose lines are lists of whole numbers, apart by spaces, tabs, commas or semicolons. It passes over empty
/// lines, comments from #, and titles before the first list.
/// </summary>
internal sealed class NumberLines(string path, int mostBytes) : IDisposable
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', '"', '\u00A0', '\u202F', '\u001A'];
    private readonly StreamReader reader = TextFile.Open(path, mostBytes);
    private string[]? next;
    private int linesRead;
    private bool started;

    /// <summary>The line of the list last read.</summary>
    public int Line { get; private set; }

    public bool AtEnd => Peek() is null;

    /// <summary>Reads one line.</summary>
    /// <param name="what">What the line holds, for messages.</param>
    /// <param name="count">How many numbers it must have, if that is known.</param>
    /// <param name="min">The least number allowed.</param>
    /// <param name="max">The greatest.</param>
    public int[] Read(string what, int? count, int min, int max)
    {
        string[]? words = Peek();
        (next, Line) = (null, Math.Max(1, linesRead));
        if (words is null || words.Length != (count ?? words.Length))
        {
            throw Refuse(
                words is null ? $"the file ends before {what}." : $"{what} should be {count} numbers, not {words.Length}.");
        }

        return Array.ConvertAll(words, word => NumberText.TryParseInteger(word, out long value) && value >= min && value <= max
            ? (int)value
            : throw Refuse($"{Wording.Quote(word)} in {what} is not {NumberText.DescribeIntegers(min, max)}."));
    }

    /// <summary>Reads a list that may go on over several lines.</summary>
    public int[] ReadWrapped(string what, int count, int min, int max)
    {
        List<int> numbers = [.. Read(what, null, min, max)];
        (int firstLine, int onFirstLine) = (Line, numbers.Count);
        while (numbers.Count < count && Peek()?.Length <= count - numbers.Count)
        {
            numbers.AddRange(Read(what, null, min, max));
        }

        Line = numbers.Count == count ? Line : firstLine;
        return numbers.Count == count ? [.. numbers] : throw Refuse($"{what} should be {count} numbers, not {onFirstLine}.");
    }

    public bool NextIsAllZeros() => Peek()?.All(word => word == "0") == true;

    public void ExpectEnd()
    {
        if (!AtEnd)
        {
            Line = linesRead;
            throw Refuse("the file goes on after its last list.");
        }
    }

    public InvalidInputException Refuse(string cause) => new($"{path}, line {Line}: {cause}");

    public void Dispose() => reader.Dispose();

    private string[]? Peek()
    {
        while (next is null && reader.ReadLine() is string line)
        {
            linesRead++;
            string[] words = line.Split('#')[0]
                .Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

            // A line that is mostly numbers is a damaged list, not a title.
            started |= words.Length > 0 && 2 * words.Count(word => NumberText.TryParse(word, out _)) >= words.Length
                && (NumberText.TryParse(words[0], out _) || words.Length > 4);
            next = started && words.Length > 0 ? words : null;
        }

        return next;
    }
}

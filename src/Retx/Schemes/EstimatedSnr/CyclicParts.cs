namespace Retx.Schemes.EstimatedSnr;

/// <summary>
/// Part p holds the symbols p, p + K, p + 2K.... Each request goes on from the last, so all get as many copies, within one.
/// </summary>
internal sealed class CyclicParts(int symbols, int parts)
{
    private readonly int[] positions = new int[parts == 1 ? 0 : symbols];
    private int partsSent;

    public int WholeCopies => partsSent / parts;

    /// <summary>Counts the first transmission.</summary>
    public void Restart() => partsSent = parts;

    /// <summary>Counts a whole copy, whose symbols go in their usual order.</summary>
    public void TakeAll() => partsSent += parts;

    /// <summary>The symbols of the next <paramref name="count"/> parts, one part after another.</summary>
    public ReadOnlySpan<int> Take(int count)
    {
        int taken = 0;
        for (int end = partsSent + count; partsSent < end; partsSent++)
        {
            for (int symbol = partsSent % parts; symbol < symbols; symbol += parts)
            {
                positions[taken++] = symbol;
            }
        }

        return positions.AsSpan(0, taken);
    }
}

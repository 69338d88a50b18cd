namespace Retx.Schemes.Bitwise;

/// <summary>
/// Writes which bits of a segment are wanted. With a fixed window both ends know how many; otherwise the count goes first.
/// Any bits read as some subset.
/// </summary>
internal abstract class SubsetCode(int length, int? window)
{
    /// <summary>The bits of the segment.</summary>
    public int Length => length;

    /// <summary>The size of subset, or of its complement, of which there are the most among those that can occur.</summary>
    protected int WorstSize => window is int size ? Math.Min(size, length - size) : length / 2;

    /// <summary>Writes positions, which are in rising order.</summary>
    public void Write(ReadOnlySpan<int> subset, Feedback feedback)
    {
        if (window is null)
        {
            feedback.Bits.Append((ulong)subset.Length, FeedbackReader.BitsFor(length));
        }

        if (subset.Length > 0 && subset.Length < length)
        {
            WriteMembers(subset, feedback);
        }
    }

    /// <summary>Reads positions into the start of <paramref name="room"/>, in rising order.</summary>
    public Span<int> Read(ref FeedbackReader reader, Span<int> room)
    {
        Span<int> subset = room[..(window ?? reader.ReadUpTo(length))];
        if (subset.Length == length)
        {
            Complement([], subset);
        }
        else if (subset.Length > 0)
        {
            ReadMembers(ref reader, subset);
        }

        return subset;
    }

    protected abstract void WriteMembers(ReadOnlySpan<int> subset, Feedback feedback);

    protected abstract void ReadMembers(ref FeedbackReader reader, Span<int> subset);

    /// <summary>Fills <paramref name="others"/> with the positions that are not in <paramref name="subset"/>.</summary>
    protected static void Complement(ReadOnlySpan<int> subset, Span<int> others)
    {
        for (int position = 0, skipped = 0; position - skipped < others.Length; position++)
        {
            if (skipped < subset.Length && subset[skipped] == position)
            {
                skipped++;
            }
            else
            {
                others[position - skipped] = position;
            }
        }
    }
}

using System.Numerics;

namespace Retx.Schemes;

/// <summary>Reads a message from its start. Past its end it reads zeros, so that damage cannot make it fail.</summary>
internal struct FeedbackReader(Feedback feedback)
{
    private int position;
    private int pauses;

    public readonly bool AtEnd => position >= feedback.Bits.Length;

    /// <summary>The bits that a field needs to hold every number from 0 to <paramref name="largest"/>.</summary>
    public static int BitsFor(int largest) => 32 - BitOperations.LeadingZeroCount((uint)largest);

    public ulong Read(int bits)
    {
        position += bits;
        return feedback.Bits.Read(position - bits, bits);
    }

    /// <summary>
    /// Reads a field of <see cref="BitsFor"/> bits. A larger number, which only damage makes, counts as the largest.
    /// </summary>
    public int ReadUpTo(int largest) => Math.Min((int)Read(BitsFor(largest)), largest);

    /// <summary>Counts the zeros before the next 1, and passes that 1.</summary>
    public int ReadUnary()
    {
        int start = position, zeros;
        do
        {
            zeros = BitOperations.TrailingZeroCount(feedback.Bits.Read(position, 64));
            position += zeros;
        }
        while (zeros == 64 && !AtEnd);
        return position++ - start;
    }

    public long ReadPause() => pauses < feedback.Pauses.Count ? feedback.Pauses[pauses++] : 0;
}

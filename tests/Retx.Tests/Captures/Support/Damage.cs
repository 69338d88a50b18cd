namespace Retx.Tests.Captures.Support;

/// <summary>Ways to damage a frame. Each gives the bits to flip; those past the frame's end flip nothing.</summary>
internal static class Damage
{
    public delegate IEnumerable<int> Pattern(Random random, int bits);

    /// <summary>One of six kinds with equal chance, of which the last two are mostly beyond repair.</summary>
    public static IEnumerable<int> Mixed(Random random, int bits, Pattern typical) => random.Next(6) switch
    {
        0 or 1 => typical(random, bits),
        2 => Scattered(random, bits, random.Next(1, 4)),
        3 => Scattered(random, bits, random.Next(4, 13)),
        4 => Noise(random, random.Next(bits), random.Next(8, 65)),
        _ => Noise(random, random.Next(bits), bits),
    };

    /// <summary>A run of one to three bits.</summary>
    public static IEnumerable<int> Run(Random random, int bits) => Enumerable.Range(random.Next(bits), random.Next(1, 4));

    /// <summary>A wrong 4-bit symbol of 802.15.4.</summary>
    public static IEnumerable<int> Symbol(Random random, int bits)
    {
        (int first, int change) = (4 * random.Next(bits / 4), random.Next(1, 16));
        return Enumerable.Range(0, 4).Where(i => (change >> i & 1) != 0).Select(i => first + i);
    }

    /// <summary>One or two channel errors, as they leave the descrambler of 802.11b.</summary>
    public static IEnumerable<int> Descrambled(Random random, int bits)
    {
        (int first, int gap) = (random.Next(bits), random.Next(4));
        return Descramble(gap == 0 ? [first] : [first, first + gap]);
    }

    /// <summary>The descrambler's output is its input XOR the input 4 and 7 bits earlier.</summary>
    public static IEnumerable<int> Descramble(int[] channelErrors) => channelErrors.SelectMany(at => (int[])[at, at + 4, at + 7]);

    public static int[] Scattered(Random random, int bits, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(bits))];

    public static int[] Noise(Random random, int first, int length) =>
        [.. Enumerable.Range(first, length).Where(_ => random.Next(2) == 0)];
}

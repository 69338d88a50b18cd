using Retx.Modulation;

namespace Retx.Schemes.Remap;

/// <summary>
/// Small changes of a labelling. All keep a grid's axes apart, so that it is still demodulated one axis at a time.
/// </summary>
internal static class LabelMoves
{
    private const int MostBitsForLevelSwaps = 3;

    /// <summary>Reverses the order of protection: of the bits on each axis of a square grid, or of all three bits.</summary>
    public static Constellation SwapStrongAndWeak(Constellation gray)
    {
        int bits = gray.BitsPerSymbol, step = bits % 2 == 0 ? 2 : 1;
        return Apply(
            gray,
            label => Enumerable.Range(0, bits).Sum(bit => (label >> bit & 1) << (bits - step - bit / step * step + bit % step)));
    }

    /// <summary>The labellings one move away: a bit inverted, two bits swapped, or two levels of an axis swapped.</summary>
    /// <param name="mapping">Where to start.</param>
    /// <param name="acrossAxes">Whether a bit may move to the other axis.</param>
    public static IEnumerable<Constellation> Neighbours(Constellation mapping, bool acrossAxes)
    {
        BitGroup[] groups = BitGroup.Of([mapping]);
        for (int high = 1; high < mapping.Size; high *= 2)
        {
            yield return Apply(mapping, label => label ^ high);
            for (int low = 1; low < high; low *= 2)
            {
                int pair = high | low;
                if (acrossAxes || groups.Any(group => (group.Mask & pair) == pair))
                {
                    yield return Apply(mapping, label => int.PopCount(label & pair) == 1 ? label ^ pair : label);
                }
            }
        }

        foreach (BitGroup group in groups.Where(group => group.Places.Length <= MostBitsForLevelSwaps))
        {
            int[] levels = mapping.LabelsWithin(group.Mask);
            foreach ((int a, int b) in levels.SelectMany(a => levels.Where(b => b < a).Select(b => (a, b))))
            {
                yield return Apply(
                    mapping, label => (label & group.Mask) == a || (label & group.Mask) == b ? label ^ a ^ b : label);
            }
        }
    }

    private static Constellation Apply(Constellation mapping, Func<int, int> sendAs) =>
        mapping.Relabel([.. Enumerable.Range(0, mapping.Size).Select(sendAs)]);
}

using System.Numerics;

namespace Retx.Modulation;

/// <summary>Points of mean energy 1, by label. A label's first bit is its most significant.</summary>
internal sealed class Constellation
{
    private Constellation(float[] inPhase, float[] quadrature, int[] pointOfLabel)
    {
        (InPhase, Quadrature, PointOfLabel) = (inPhase, quadrature, pointOfLabel);
        BitsPerSymbol = BitOperations.Log2((uint)inPhase.Length);
        (InPhaseBits, QuadratureBits) = (BitsThatMove(inPhase), BitsThatMove(quadrature));
    }

    public int BitsPerSymbol { get; }

    public int Size => InPhase.Length;

    public float[] InPhase { get; }

    public float[] Quadrature { get; }

    /// <summary>The point that carries each label. Points are numbered by their Gray labels.</summary>
    public int[] PointOfLabel { get; }

    /// <summary>A mask of the label bits on which the real part depends.</summary>
    public int InPhaseBits { get; }

    public int QuadratureBits { get; }

    public bool IsReal => QuadratureBits == 0;

    /// <summary>
    /// Gray QAM as in TS 38.211 clause 5.1: the bits take turns on the two axes, signs first. 1 bit is BPSK, and 3 a 4 × 2 grid.
    /// </summary>
    public static Constellation Qam(int bits) => FromPoints(bits, label => new(Level(label, bits, 0), Level(label, bits, 1)));

    /// <summary>Gray 8-PSK: two signs, and then whether the point is nearer the imaginary axis.</summary>
    public static Constellation Psk8() => FromPoints(3, label =>
    {
        var point = Complex.FromPolarCoordinates(1, Math.PI / 8 * (1 + 2 * (label & 1)));
        return new(label >> 2 == 0 ? point.Real : -point.Real, (label >> 1 & 1) == 0 ? point.Imaginary : -point.Imaginary);
    });

    /// <summary>The constellation that sends label i as this one sends label <c>labels[i]</c>.</summary>
    public Constellation Relabel(int[] labels) => new(
        Array.ConvertAll(labels, label => InPhase[label]),
        Array.ConvertAll(labels, label => Quadrature[label]),
        Array.ConvertAll(labels, label => PointOfLabel[label]));

    /// <summary>The places in a symbol, from 0, of the label bits in a mask.</summary>
    public int[] PlacesOf(int mask) =>
        [.. Enumerable.Range(0, BitsPerSymbol).Where(place => (mask >> (BitsPerSymbol - 1 - place) & 1) != 0)];

    /// <summary>The labels, in rising order, that have no bit outside a mask.</summary>
    public int[] LabelsWithin(int mask) => [.. Enumerable.Range(0, Size).Where(label => (label & ~mask) == 0)];

    // (1 - 2 b0) (2^(k-1) - (1 - 2 b1) (2^(k-2) - ...)) over the k bits of one axis, from the inside out.
    private static double Level(int label, int bits, int axis)
    {
        double level = 0, step = 1;
        for (int place = bits - 1; place >= 0; place--)
        {
            if (place % 2 == axis)
            {
                level = (1 - 2 * (label >> (bits - 1 - place) & 1)) * (step - level);
                step *= 2;
            }
        }

        return level;
    }

    private static Constellation FromPoints(int bits, Func<int, Complex> pointOf)
    {
        int[] labels = [.. Enumerable.Range(0, 1 << bits)];
        Complex[] points = [.. labels.Select(pointOf)];
        double size = Math.Sqrt(points.Average(point => point.Real * point.Real + point.Imaginary * point.Imaginary));
        return new(
            Array.ConvertAll(points, point => (float)(point.Real / size)),
            Array.ConvertAll(points, point => (float)(point.Imaginary / size)),
            labels);
    }

    private static int BitsThatMove(float[] coordinates)
    {
        int mask = 0;
        for (int label = 0; label < coordinates.Length; label++)
        {
            for (int bit = 1; bit < coordinates.Length; bit *= 2)
            {
                mask |= coordinates[label] != coordinates[label ^ bit] ? bit : 0;
            }
        }

        return mask;
    }
}

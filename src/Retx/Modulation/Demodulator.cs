using System.Runtime.CompilerServices;
using Retx.Numerics.Vectors;

namespace Retx.Modulation;

/// <summary>
/// Soft demodulation: log P(0)/P(1) for each bit, in the <see cref="Modulator"/>'s order. A label's log-likelihood is
/// -Σ SNR |y - point|² over the transmissions. The exact rule sums likelihoods over labels; max-log takes the largest.
/// </summary>
internal sealed class Demodulator(IReadOnlyList<Constellation> mappings, bool maxLog)
{
    private readonly BitGroup[] groups = BitGroup.Of(mappings);
    private readonly bool needsQuadrature = !mappings[0].IsReal;

    /// <summary>Fills <paramref name="llrs"/>, up to the bits that the symbols hold, from one burst for each mapping.</summary>
    [MethodImpl(Simd.Hot)]
    public void Demodulate(ReadOnlySpan<Burst> bursts, Span<float> llrs)
    {
        if (needsQuadrature)
        {
            foreach (Burst burst in bursts)
            {
                _ = burst.Quadrature;
            }
        }

        foreach (BitGroup group in groups)
        {
            if (Simd.Width == 512)
            {
                Demodulate<Floats512>(group, bursts, llrs);
            }
            else if (Simd.Width == 256)
            {
                Demodulate<Floats256>(group, bursts, llrs);
            }
            else
            {
                Demodulate<Floats128>(group, bursts, llrs);
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Demodulate<V>(BitGroup group, ReadOnlySpan<Burst> bursts, Span<float> llrs)
        where V : unmanaged, IFloats<V>
    {
        if (group.Points is [[var zero, _]])
        {
            Antipodal<V>(zero, bursts[0], Plane(llrs, group.Places[0], bursts[0].Length));
        }
        else
        {
            General<V>(group, bursts, llrs);
        }
    }

    // One bit alone on an axis at ±a: the LLR is 4 a y SNR.
    [MethodImpl(Simd.Hot)]
    private static void Antipodal<V>(BitGroup.Point zero, Burst burst, Span<float> llrs)
        where V : unmanaged, IFloats<V>
    {
        Span<V> samples = (zero.X != 0 ? burst.I : burst.Q).Vectors<V>(llrs.Length), gains = burst.G.Vectors<V>(llrs.Length);
        V scale = 4 * (zero.X + zero.Y) * (burst.FlatGain ?? 1) / burst.NoiseDensity;
        bool flat = burst.FlatGain is not null;
        for (int i = 0; i < samples.Length; i++)
        {
            VectorMath.StoreUpTo(llrs[(i * V.Count)..], flat ? samples[i] * scale : samples[i] * gains[i] * scale);
        }
    }

    [MethodImpl(Simd.Hot)]
    [SkipLocalsInit]
    private void General<V>(BitGroup group, ReadOnlySpan<Burst> bursts, Span<float> llrs)
        where V : unmanaged, IFloats<V>
    {
        int labels = 1 << group.Places.Length, symbols = bursts[0].Length;
        Span<V> metrics = stackalloc V[labels], likelihoods = stackalloc V[labels];
        for (int first = 0; first < symbols; first += V.Count)
        {
            V best = Score(group, bursts, first, metrics);
            for (int label = 0; !maxLog && label < metrics.Length; label++)
            {
                likelihoods[label] = VectorMath.Exp(metrics[label] - best);
            }

            // Each bit splits the labels in halves, which then fold onto each other for the next bit.
            int half = labels / 2;
            foreach (int place in group.Places)
            {
                V llr = FoldLargest(metrics, half);
                if (!maxLog)
                {
                    // Far out, the lesser sum underflows, and max-log is right to a few percent.
                    llr = V.IfLess(V.Abs(llr), 60f, FoldSums(likelihoods, half), llr);
                }

                Span<float> plane = Plane(llrs, place, symbols);
                VectorMath.StoreUpTo(plane[Math.Min(first, plane.Length)..], llr);
                half /= 2;
            }
        }
    }

    // Fills in each label's log-likelihood, less a term that all share, and returns the largest.
    [MethodImpl(Simd.Inline)]
    private static V Score<V>(BitGroup group, ReadOnlySpan<Burst> bursts, int first, Span<V> metrics)
        where V : unmanaged, IFloats<V>
    {
        V best = default;
        for (int t = 0; t < bursts.Length; t++)
        {
            Burst burst = bursts[t];
            V weight = (burst.FlatGain is float gain ? gain : burst.G.Vectors<V>(first + 1)[^1]) * (2 / burst.NoiseDensity);
            V x = burst.I.Vectors<V>(first + 1)[^1] * weight, y = burst.IsReal ? default : burst.Q.Vectors<V>(first + 1)[^1] * weight;
            BitGroup.Point[] points = group.Points[t];
            best = float.MinValue;
            for (int label = 0; label < metrics.Length; label++)
            {
                V metric = x * points[label].X + y * points[label].Y - weight * points[label].HalfEnergy;
                metrics[label] = metric = t == 0 ? metric : metrics[label] + metric;
                best = V.Max(best, metric);
            }
        }

        return best;
    }

    [MethodImpl(Simd.Inline)]
    private static V FoldLargest<V>(Span<V> metrics, int half)
        where V : unmanaged, IFloats<V>
    {
        V zero = float.MinValue, one = zero;
        for (int i = 0; i < half; i++)
        {
            zero = V.Max(zero, metrics[i]);
            one = V.Max(one, metrics[half + i]);
            metrics[i] = V.Max(metrics[i], metrics[half + i]);
        }

        return zero - one;
    }

    [MethodImpl(Simd.Inline)]
    private static V FoldSums<V>(Span<V> likelihoods, int half)
        where V : unmanaged, IFloats<V>
    {
        V zero = default, one = default;
        for (int i = 0; i < half; i++)
        {
            zero += likelihoods[i];
            one += likelihoods[half + i];
            likelihoods[i] += likelihoods[half + i];
        }

        return VectorMath.Log(zero / one);
    }

    // The LLRs of one place in all symbols, less those of the zeros that fill the last symbols.
    [MethodImpl(Simd.Inline)]
    private static Span<float> Plane(Span<float> llrs, int place, int symbols) =>
        llrs[Math.Min(place * symbols, llrs.Length)..Math.Min((place + 1) * symbols, llrs.Length)];
}

using System.Runtime.CompilerServices;
using Retx.Coding.Convolutional;
using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Theory;

/// <summary>
/// The union bound on a convolutional code's errors, from its distance spectrum. In fading, or with more than two bits a symbol,
/// it is eqs. 10 and 11 of Gidlund's paper, summed over every point that has the other value of a bit. That takes the bits of an
/// error event to lie in different symbols.
/// </summary>
internal sealed class UnionBound(ConvolutionalCodec codec, IReadOnlyList<Constellation> mappings, bool addsLlrs)
{
    private static readonly ConditionalWeakTable<ConvolutionalCode, SpectrumLine[]> Spectra = [];

    private readonly SpectrumLine[] spectrum = Spectra.GetValue(codec.Code, code => DistanceSpectrum.Of(code));
    private RivalPoints? rivals;

    public Errors After(int copies, Situation at)
    {
        if (at.Medium == Medium.Bsc)
        {
            return Sum(distance => Chance.OfMajority(at.Crossover, distance * copies));
        }

        if (at.Medium == Medium.Awgn && at.IsAntipodal)
        {
            return InAwgn(copies * at.BitSnr);
        }

        if (rivals?.Copies != copies)
        {
            rivals = new RivalPoints(mappings, copies, addsLlrs);
        }

        Node[] factors = Array.ConvertAll(Craig.Nodes, angle => angle with { Value = rivals.Factor(at, angle.Value) });
        return Sum(distance => factors.Integrate(factor => Math.Pow(factor, distance)));
    }

    /// <summary>For antipodal bits that all have one SNR.</summary>
    public Errors InAwgn(double bitSnr) => Sum(distance => Normal.Q(Math.Sqrt(2 * distance * bitSnr)));

    /// <summary>
    /// For antipodal bits with an SNR each, given in the order of the codeword. An event whose SNRs sum to x has the chance
    /// Q(√(2x)) ≤ Q(√(2y)) e^(y - x) for any y ≤ x, and one pass over the trellis sums e^-x over all events.
    /// </summary>
    public Errors InAwgn(double[] bitSnrs)
    {
        ConvolutionalCode code = codec.Code;
        var open = new (double Paths, double Ones)[code.States];
        var next = new (double Paths, double Ones)[code.States];
        var branches = new double[1 << code.Outputs];
        (double events, double ones) = (0, 0);
        for (int step = 0; step < codec.Steps; step++)
        {
            branches[0] = 1;
            for (int output = 0; output < code.Outputs; output++)
            {
                double factor = Math.Exp(-bitSnrs[step * code.Outputs + output]);
                for (int lower = 0; lower < 1 << output; lower++)
                {
                    branches[1 << output | lower] = branches[lower] * factor;
                }
            }

            Array.Clear(next);
            open[0] = (1, 0);
            for (int register = 1; register < (step < codec.InformationBits ? 2 : 1) * code.States; register++)
            {
                (double paths, double pathOnes) = open[register % code.States];
                next[register / 2].Paths += paths * branches[code.OutputOf[register]];
                next[register / 2].Ones += (pathOnes + (register >= code.States ? paths : 0)) * branches[code.OutputOf[register]];
            }

            (events, ones, open, next) = (events + next[0].Paths, ones + next[0].Ones, next, open);
        }

        double least = Math.Min(300, spectrum[0].Distance * bitSnrs.Where(snr => snr > 0).Min());
        double scale = Normal.Q(Math.Sqrt(2 * least)) * Math.Exp(least);
        return Clip(scale * ones, scale * events);
    }

    private Errors Sum(Func<int, double> pairwise)
    {
        (double events, double ones) = (0, 0);
        foreach (SpectrumLine line in spectrum)
        {
            double chance = pairwise(line.Distance);
            (events, ones) = (events + line.Events * chance, ones + line.BitErrors * chance);
        }

        return Clip(ones * codec.InformationBits, events * codec.InformationBits);
    }

    // MinNumber, since a sum that diverges may end as NaN.
    private Errors Clip(double bitErrors, double events) =>
        new(double.MinNumber(bitErrors / codec.InformationBits, 0.5), double.MinNumber(events, 1),
            1 - double.MinNumber(events, 1));
}

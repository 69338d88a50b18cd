using System.Numerics;
using MathNet.Numerics.RootFinding;
using Retx.Numerics;

namespace Retx.Coding.Convolutional;

/// <summary>
/// The error events of one Hamming weight, averaged over the steps of the puncturing period at which they can start.
/// </summary>
/// <param name="Distance">The weight of the code bits sent.</param>
/// <param name="Events">How many events have it.</param>
/// <param name="BitErrors">The sum of their input weights.</param>
internal readonly record struct SpectrumLine(int Distance, double Events, double BitErrors);

/// <summary>Counts the paths that leave state 0 and first return to it, by weight.</summary>
internal static class DistanceSpectrum
{
    /// <summary>Weights counted from the free distance up. Where later ones matter, a union bound is too loose to use.</summary>
    public const int DefaultSpan = 40;

    /// <summary>The weights that occur, from the free distance to <paramref name="span"/> - 1 above it.</summary>
    public static SpectrumLine[] Of(ConvolutionalCode code, int span = DefaultSpan)
    {
        // A single 1 makes an event, so the free distance is at most the weight of all taps.
        int weights = (code.Memory + 1) * code.Outputs + span;
        var events = new double[weights];
        var bitErrors = new double[weights];

        // Paths under way by (phase, state, weight). The code is not catastrophic, so every path grows too heavy in the end.
        Dictionary<(int Phase, int State, int Weight), (double Paths, double Ones)> open = [];
        for (int phase = 0; phase < code.Period; phase++)
        {
            Extend(open, phase, code.States, 0, 1.0 / code.Period, 0);
        }

        while (open.Count > 0)
        {
            Dictionary<(int, int, int), (double, double)> next = new(open.Count);
            foreach (((int phase, int state, int weight), (double paths, double ones)) in open)
            {
                Extend(next, phase, state, weight, paths, ones);
                Extend(next, phase, state + code.States, weight, paths, ones);
            }

            open = next;
        }

        return [.. Enumerable.Range(0, weights).Where(d => events[d] > 0)
            .Select(d => new SpectrumLine(d, events[d], bitErrors[d]))];

        void Extend(Dictionary<(int, int, int), (double, double)> into, int phase, int register, int weight, double paths,
            double ones)
        {
            weight += BitOperations.PopCount((uint)(code.OutputOf[register] & code.SentAt(phase)));
            ones += register >= code.States ? paths : 0;
            if (weight >= weights)
            {
                return;
            }

            if (register / 2 == 0)
            {
                events[weight] += paths;
                bitErrors[weight] += ones;
                weights = Math.Min(weights, weight + span);
                return;
            }

            (int, int, int) key = ((phase + 1) % code.Period, register / 2, weight);
            (double knownPaths, double knownOnes) = into.GetValueOrDefault(key);
            into[key] = (knownPaths + paths, knownOnes + ones);
        }
    }

    /// <summary>The union bound on the BER in AWGN: the sum of B_d Q(√(2 d Es/N0)), with Es the energy of a code bit.</summary>
    public static double BitErrorBound(IEnumerable<SpectrumLine> spectrum, double esN0) =>
        spectrum.Sum(line => line.BitErrors * Normal.Q(Math.Sqrt(2 * line.Distance * esN0)));

    /// <summary>The Es/N0 in dB at which <see cref="BitErrorBound"/> equals <paramref name="ber"/>.</summary>
    public static double EsN0DbFor(SpectrumLine[] spectrum, double ber) =>
        Bisection.FindRoot(decibels => BitErrorBound(spectrum, Decibels.ToRatio(decibels)) / ber - 1, -40, 30, 1e-9, 200);
}

using Retx.Input;
using Retx.Numerics;
using Retx.Schemes;

namespace Retx.Simulation;

/// <summary>
/// Settles an <c>auto</c> parameter at one point: the value with the highest throughput in a short pilot run. All values meet the
/// same noise, which is not the run's own and does not depend on its seed, so every shard and seed gets the same value.
/// </summary>
internal static class AutoTuner
{
    private const ulong PilotSeed = 0xA070_7C4E_0000_0001;

    // Payload bits for each value. Without a code, frames are cheap and the best value rests on rare losses.
    private const int CodedPilotBits = 1 << 18, UncodedPilotBits = 1 << 22;

    public static Link Tune(Link link, OperatingPoint point, int? threads, CancellationToken cancellation)
    {
        if (link.Tuned.TryGetValue(point, out Link? known))
        {
            return known;
        }

        AutoParameter auto = link.SchemeType.Auto!;
        int frames = (link.Format.IsCoded ? CodedPilotBits : UncodedPilotBits) / link.Format.PayloadBits;
        var pilot = new SimulationOptions { Seed = PilotSeed, Threads = threads, Frames = Math.Clamp(frames, 8, 8192) };
        double guess = auto.Guess(link.Format, Decibels.ToRatio(link.EsN0DbAt(point)!.Value));

        // Octaves around the guess, then ever finer steps around the best. Of equal values the earlier stays.
        (double Value, Link Link, double Throughput) best = Try(guess);
        foreach (double[] octaves in (double[][])[[1, -1, 2, -2, 3, -3, -4.5], [0.5, -0.5], [0.25, -0.25]])
        {
            double centre = best.Value;
            best = octaves.Select(octave => Try(centre * Math.Pow(2, octave))).Prepend(best)
                .MaxBy(candidate => candidate.Throughput);
        }

        return cancellation.IsCancellationRequested ? best.Link : link.Tuned.GetOrAdd(point, best.Link);

        (double, Link, double Throughput) Try(double value)
        {
            value = NumberText.Round(Math.Min(value, auto.Largest), 3);
            Link candidate = link.WithScheme(link.SchemeSettings.Given.With(auto.Name, NumberText.Format(value)).ToString());
            Counts counts = Simulator.Run(candidate, point, pilot, cancellation).Counts;
            return (value, candidate, counts.Delivered / Math.Max(1.0, counts.Symbols));
        }
    }
}

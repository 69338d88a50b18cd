using Retx.Cli.Charts;
using Retx.Numerics;
using Retx.Simulation;
using Retx.Theory;

namespace Retx.Cli.Reproduce.Bitwise;

/// <summary>Sections 4.1 and 4.2, Figures 3 to 10. A fixed rate is a fixed window, so both share their numbers.</summary>
internal static class WindowDesigns
{
    private const string Model = "Uncoded BPSK in white noise, by the paper's integrals";

    public static void Run(Lab lab, Findings found)
    {
        found.Assume("Figures 3 to 14 have one to three retries, since the text names no values of D. The simulated packets have "
            + "the 128 bits of section 5, and choose again in each round (eq. 4). The lines are the paper's model, which chooses "
            + "once (eq. 5), by a threshold that picks W bits on average. From two retries on it charges for the bits of eq. 6, "
            + "which are fewer than eq. 5 resends.");
        Experiment experiment = lab.Load("bitwise-windows");
        Sample[] low = Simulate(lab, experiment, 0), high = Simulate(lab, experiment, 5);
        DrawSweep(lab, found, (3, 7), 0, low);
        DrawSweep(lab, found, (4, 8), 5, high);

        var best = new DesignCurves(lab, "best windows", (retries, snr, share) => Ber(retries, snr, share), (0.004, 1));
        found.Draw(5, "The best forward rate", Model, best.OptimumChart("Forward rate", each => Rate(each.Retries, each.Value)));
        found.Draw(6, "BER at the best forward rate", Model, best.BerChart());
        found.Draw(9, "The best window", Model, best.OptimumChart("Window W/N", each => each.Value));
        found.Draw(10, "BER at the best window", Model, best.BerChart());

        found.JudgeAll(
            "Propositions 1 and 2: the best rate rises and the best window falls with the SNR. Steps of 1 dB where they do",
            best.Rises(each => Rate(each.Retries, each.Value)));
        found.Judge(
            "Figures 3, 4, 7 and 8: for D > 1 the approximation is close to the simulation. Largest factor between them",
            Published.SimilarRate,
            low.Concat(high).Where(each => each.Retries > 1)
                .Select(each => each.Ber.FactorFrom(Measure.Exact(Ber(each.Retries, each.SnrDb, each.Share, prony: true))))
                .Most());
        found.Judge(
            "Figure 6: the best rate gains over repetition from one retry on. Gain of one retry at a BER of 1e-5",
            Published.AtLeast(3.2), best.GainOverRepetition(1), "dB", DesignCurves.GainLimit);
        found.Judge(
            "Figure 6: further retries gain less and less. Gain of the third retry less that of the second, at a BER of 1e-5",
            Published.Below(0), best.SnrFor(2) - best.SnrFor(3) - (best.SnrFor(1) - best.SnrFor(2)), "dB");
    }

    private static double Rate(int retries, double share) => 1 / (1 + retries * share);

    private static double EsN0Db(int retries, double snrDb, double share) => snrDb + Decibels.FromRatio(Rate(retries, share));

    private static double Ber(int retries, double snrDb, double share, bool prony = false)
    {
        double esN0Db = EsN0Db(retries, snrDb, share);
        return BitwiseFormulas.Ber(esN0Db, BitwiseFormulas.ThresholdsFor(esN0Db, share, retries), prony);
    }

    private static Sample[] Simulate(Lab lab, Experiment experiment, double snrDb) =>
        lab.Map(experiment.Name, experiment.Links.Select(planned => planned.Link), link =>
        {
            int retries = link.SchemeSettings.GetWholeNumber("retries");
            double share = link.SchemeSettings.GetNumber("window") / link.Format.PayloadBits;
            var point = OperatingPoint.EsN0Db(EsN0Db(retries, snrDb, share));
            return new Sample(retries, snrDb, share, lab.Run(link, point, experiment.Limits).Ber);
        });

    private static void DrawSweep(Lab lab, Findings found, (int ByRate, int ByWindow) figures, double snrDb, Sample[] samples)
    {
        double[] shares = [.. Lines.Grid(0.1, 1, 36).Select(root => root * root)];
        double[][] bers = lab.Map("window formulas", DesignCurves.Retries, retries =>
            Array.ConvertAll(shares, share => Ber(retries, snrDb, share, prony: true)));

        Chart Against(string title, Func<int, double, double> x) => new(new(title), DesignCurves.BerAxis,
        [
            .. DesignCurves.Retries.SelectMany(retries => new[]
            {
                new Series($"D = {retries}", [.. samples.Where(each => each.Retries == retries)
                    .Select(each => new ChartPoint(x(retries, each.Share), each.Ber.Value, each.Ber.Low, each.Ber.High))])
                {
                    Line = false,
                    Style = retries - 1,
                },
                Lines.Of($"D = {retries} (approximation)", retries - 1, shares.Select(share => x(retries, share))
                    .Zip(bers[retries - 1])),
            }),
        ]);

        string setting = $"Uncoded BPSK in white noise at {snrDb} dB spent. Markers: simulated, with 128 bits";
        found.Draw(figures.ByRate, $"BER against the forward rate at {snrDb} dB", setting, Against("Forward rate", Rate));
        found.Draw(figures.ByWindow, $"BER against the window at {snrDb} dB", setting,
            Against("Window W/N", (_, share) => share));
    }

    private sealed record Sample(int Retries, double SnrDb, double Share, Estimate Ber);
}

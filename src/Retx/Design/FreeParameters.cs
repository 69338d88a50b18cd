using Retx.Input;
using Retx.Numerics;
using Retx.Schemes;
using Retx.Simulation;

namespace Retx.Design;

/// <summary>Decides which parameters of a scheme are tuned, and over which values.</summary>
internal sealed class FreeParameters
{
    // Neighbouring thresholds differ by so little that the best one is within 0.1% of the peak.
    private const double ThresholdRatio = 1.02;

    // Ranking a request takes time as the square of a segment's length, so a slow search starts with short ones.
    private const int ShortSegment = 256, LongestSegment = 4096;

    private readonly FrameFormat format;
    private readonly double esN0;
    private readonly int? rounds;
    private readonly bool tunesAll;
    private readonly bool limitsFeedback;
    private readonly PartSpec given;
    private readonly string[] marked;
    private readonly List<Choice> choices = [];

    private FreeParameters(PartSpec scheme, Link link, OperatingPoint point, OptimizationOptions options)
    {
        (format, esN0) = (link.Format, Decibels.ToRatio(link.EsN0DbAt(point) ?? 0));
        (rounds, tunesAll) = (options.RoundLimit, options.Schemes.Count == 0);
        limitsFeedback = options.MaxFeedbackBits is not null;
        marked = [.. scheme.Values.Where(IsAuto).Select(pair => pair.Key)];
        given = scheme with { Values = [.. scheme.Values.Where(pair => !IsAuto(pair))] };

        static bool IsAuto(KeyValuePair<string, string> pair) =>
            pair.Value.Equals(AutoParameter.Keyword, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>One space for each of the scheme's ways to choose what it resends.</summary>
    /// <exception cref="InvalidInputException">A parameter is given as <c>auto</c> and cannot be tuned.</exception>
    public static SearchSpace[] Of(PartSpec scheme, Link link, OperatingPoint point, OptimizationOptions options)
    {
        var free = new FreeParameters(scheme, link, point, options);
        free.OfferChoices();
        Dial[] dials = free.Dials();
        string[] tuned = [.. free.choices.Select(choice => choice.Name), .. dials.Select(dial => dial.Name)];
        if (free.marked.Except(tuned).FirstOrDefault() is string stray)
        {
            throw new InvalidInputException(
                $"{scheme.Name}: {Wording.Quote(stray)} cannot be auto here. Give it a value, or a sweep such as 1:1:8.");
        }

        PartSpec start = free.choices.Aggregate(free.given, (spec, choice) => spec.With(choice.Name, choice.Values[0]));
        return [.. dials.DefaultIfEmpty().Select(dial => new SearchSpace(start, free.choices, dial))];
    }

    private void OfferChoices()
    {
        if (given.Name != "none")
        {
            int most = (rounds ?? OptimizationOptions.DefaultRounds) - 1;
            Offer("retries", rounds is not null, [most, .. Enumerable.Range(1, Math.Max(0, most - 1)).Where(IsRound).Reverse()]);
        }

        switch (given.Name)
        {
            case "chase":
                Offer("combine", tunesAll && format.BitsPerSymbol > 2, "bits", "symbols");
                Offer("stop", limitsFeedback, "check", "never");
                break;
            case "remap":
                Offer("mappings", true, "optimized", "swap");
                Offer("combine", tunesAll, "bits", "symbols");
                Offer("stop", limitsFeedback, "check", "never");
                break;
            case "bitwise":
                Offer("policy", tunesAll, "adaptive", "planned");
                Offer("stage", tunesAll && format.IsCoded, "demodulator", "decoder");
                bool mayBeShort = tunesAll || format.IsCoded || marked.Contains("segments");
                int[] lengths = mayBeShort ? [ShortSegment, LongestSegment] : [LongestSegment];
                Offer("segments", given["window"] is null,
                    [.. lengths.Select(length => (format.SentBits + length - 1) / length)]);
                break;
            case "estimated-snr":
                Offer("parts", true, [4, 1, 2, 8, 16]);
                break;
            case "cnsr":
                Offer("weakest", tunesAll, [0, format.Symbols / 64, format.Symbols / 16, format.Symbols / 4]);
                break;
            case "vote":
                // The ideal check is never fooled, so it gets the search that a 16-bit CRC would bear.
                int mostSearched = Math.Max(0, (format.Crc?.Width ?? 16) - Schemes.Vote.VoteScheme.SpareCrcBits);
                Offer("search", tunesAll, [0, mostSearched / 3, mostSearched * 2 / 3, mostSearched]);
                break;
        }

        static bool IsRound(int retries) => retries < 8 || int.IsPow2(retries + 1);
    }

    private void Offer(string name, bool byDefault, int[] values) =>
        Offer(name, byDefault, [.. values.Distinct().Select(value => NumberText.Format(value))]);

    private void Offer(string name, bool byDefault, params string[] values)
    {
        if (given[name] is null && (byDefault || marked.Contains(name)))
        {
            choices.Add(new(name, values));
        }
    }

    private Dial[] Dials()
    {
        switch (given.Name)
        {
            case "bitwise" when (given["window"] ?? given["rate"] ?? given["threshold"]) is null:
                // From an LLR of 0.05 to one that hardly any bit reaches.
                Dial[] all = [Window("window"), Geometric(0.0125 / esN0, Math.Max(4, 15 / esN0)), Window("rate")];
                Dial[] asked = [.. all.Where(dial => marked.Contains(dial.Name))];
                return asked.Length > 0 ? asked : all[..2];
            case "cnsr" or "ccsr" when given["threshold"] is null:
                double guess = SchemeCatalog.BuiltIn.Catalog.Find(given.Name).Auto!.Guess(format, esN0);
                return [Geometric(guess / 64, guess * 32)];
            case "estimated-snr" when (given["threshold"] ?? given["target-ber"]) is null:
                // Tenths of a dB, over a range that moves up with the modulation.
                int lowest = -110 + 25 * format.BitsPerSymbol;
                return [new("threshold", 200, (_, position) => NumberText.Format((lowest + position) / 10.0))];
            default:
                return [];
        }
    }

    private static Dial Geometric(double from, double to) => new(
        "threshold",
        (int)Math.Log(to / from, ThresholdRatio) + 1,
        (_, position) => NumberText.Format(NumberText.Round(Math.Min(1e6, from * Math.Pow(ThresholdRatio, position)), 3)));

    // The dial counts the bits of a whole request. A rate is tuned as the window that it rounds to.
    private Dial Window(string name)
    {
        List<int> sizes = [1];
        while (sizes[^1] < format.SentBits)
        {
            sizes.Add(Math.Min(format.SentBits, sizes[^1] + 1 + sizes[^1] / 50));
        }

        return new(name, sizes.Count, (scheme, position) =>
        {
            int segments = Number(scheme["segments"]), window = Math.Max(1, sizes[position] / segments);
            double resent = (double)Number(scheme["retries"]) * segments * window;
            return NumberText.Format(name == "window" ? window : NumberText.Round(1 / (1 + resent / format.SentBits), 7));
        });

        // Both parameters are 1 by default. A bad value is refused when the scheme is built.
        static int Number(string? text) =>
            NumberText.TryParseInteger(text ?? "", out long value) ? (int)Math.Clamp(value, 1, int.MaxValue) : 1;
    }
}

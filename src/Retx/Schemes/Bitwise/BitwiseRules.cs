using Retx.Input;

namespace Retx.Schemes.Bitwise;

/// <summary>
/// What both ends of the bitwise scheme agree on. Exactly one of <see cref="Window"/> and <see cref="Threshold"/> is set.
/// </summary>
internal sealed class BitwiseRules
{
    private readonly SubsetCode shorterCode;
    private readonly SubsetCode longerCode;

    private BitwiseRules(Settings settings, int sentBits)
    {
        (SentBits, Retries, Segments) = (sentBits, settings.GetWholeNumber("retries"), settings.GetWholeNumber("segments"));
        (Planned, AfterDecoding) = (settings.GetText("policy") == "planned", settings.GetText("stage") == "decoder");
        if (Segments > sentBits)
        {
            throw new InvalidInputException($"segments={Segments} is more than the frame's {sentBits} sent bits.");
        }

        int shortest = sentBits / Segments;
        (Window, Threshold) = (settings.Has("window"), settings.Has("rate"), settings.Has("threshold")) switch
        {
            (true, false, false) => (CheckWindow(settings.GetWholeNumber("window"), shortest), null),
            (false, true, false) => (WindowFor(settings.GetNumber("rate"), shortest), null),
            (false, false, true) => ((int?)null, (float?)settings.GetNumber("threshold")),
            _ => throw new InvalidInputException("give exactly one of window, rate and threshold, as in bitwise:window=8."),
        };

        int? indexBits = settings.Has("index-bits") ? settings.GetWholeNumber("index-bits") : null;
        bool byRank = settings.GetText("feedback") == "rank";
        if (byRank && indexBits is not null)
        {
            throw new InvalidInputException("index-bits applies to feedback=permutation only.");
        }

        shorterCode = CodeFor(shortest);
        longerCode = sentBits % Segments == 0 ? shorterCode : CodeFor(shortest + 1);

        SubsetCode CodeFor(int length) => byRank ? new RankCode(length, Window) : new PermutationCode(length, Window, indexBits);
    }

    public int SentBits { get; }

    public int Retries { get; }

    public int Segments { get; }

    /// <summary>Bits for each segment and retry.</summary>
    public int? Window { get; }

    public float? Threshold { get; }

    public bool Planned { get; }

    public bool AfterDecoding { get; }

    /// <summary>The most bits that one request can name.</summary>
    public int LargestRequest => Window * Segments ?? SentBits;

    public static BitwiseRules From(Settings settings, int sentBits) =>
        InvalidInputException.At(settings.Name, () => new BitwiseRules(settings, sentBits));

    /// <summary>
    /// Where a segment starts, and the code of its requests. The first segments take the bits that do not divide evenly.
    /// </summary>
    public (int Start, SubsetCode Code) Segment(int index)
    {
        (int length, int longer) = Math.DivRem(SentBits, Segments);
        return (index * length + Math.Min(index, longer), index < longer ? longerCode : shorterCode);
    }

    private int CheckWindow(int window, int segmentBits) => window <= segmentBits ? window : throw new InvalidInputException(
        $"window={window} is larger than the {(Segments == 1 ? "frame" : "segment")}, which has {segmentBits} sent bits.");

    // W = N / D (1 / R - 1), rounded: section 4.1 of the paper.
    private int WindowFor(double rate, int segmentBits)
    {
        double window = Math.Round((double)SentBits / Segments / Retries * (1 / rate - 1), MidpointRounding.AwayFromZero);
        return window >= 1 && window <= segmentBits ? (int)window : throw new InvalidInputException(Retries == 0
            ? "rate needs at least one retry."
            : $"rate={NumberText.Format(rate)} leaves no window from 1 to {segmentBits} bits. With retries={Retries} it "
                + $"must be from {Bound(segmentBits)} to {Bound(1)}.");

        string Bound(int bits) =>
            NumberText.Format(NumberText.Round(SentBits / (SentBits + (double)Retries * Segments * bits), 5));
    }
}

using Retx.Input;
using Retx.Schemes;
using Retx.Simulation;
using Retx.Tests.Support;

namespace Retx.Tests.Schemes;

/// <summary>Every scheme with every code, modulation and channel.</summary>
public sealed class CompositionTests : IDisposable
{
    private static readonly string[] Variants =
    [
        "none", "arq", "chase", "chase:combine=symbols", "ir", "bitwise:window=5,retries=2",
        "bitwise:threshold=0.01,segments=3,retries=2",
        "bitwise:window=1,segments=2,feedback=permutation,policy=planned,retries=2", "bitwise:window=4,retries=2,stage=decoder",
        "estimated-snr:parts=3,retries=5", "cnsr:threshold=0.3,weakest=2", "ccsr:threshold=0.3",
        "remap:mappings=swap",
        "remap:mappings=swap,combine=symbols", "vote:search=6,retries=3",
    ];

    private static readonly string[] Modulations = ["bpsk", "qpsk", "8psk", "8qam", "16qam", "64qam", "256qam"];
    private readonly TempFolder folder = new();

    public static TheoryData<string, int?> Codes => new()
    {
        { "none", 101 },
        { "conv:polys=7/5", 101 },
        { "conv:polys=133/171,puncture=11/10", 101 },
        { "wifi-ldpc", null },
        { "nr-ldpc:rate=2/3", 101 },
        { $"ldpc:file=\"{Path.Combine(Repository.Root, "examples", "product-code.alist")}\"", null },
    };

    [Fact]
    public void TheVariantsCoverEveryScheme() =>
        Assert.Equal(
            SchemeCatalog.BuiltIn.Types.Select(type => type.Name), Variants.Select(scheme => scheme.Split(':')[0]).Distinct());

    [Theory]
    [MemberData(nameof(Codes))]
    public void EachDeliversAtHighSnrOrIsRefusedForAStatedReason(string code, int? bits)
    {
        string trace = folder.Write("trace.csv", "a,b\n-60,-63\n-70,-58\n-61,-66\n");
        string[] channels =
        [
            "awgn", "bsc", "rayleigh", "rayleigh:fading=transmission", "rician:fading=frame", "ofdm:subcarriers=48,taps=4",
            "ofdm:profile=tdl-b,subcarriers=64", $"trace:file={trace},column=a", $"trace:file={trace},column=a/b",
        ];
        foreach ((string modulation, string channel) in Modulations.SelectMany(
            modulation => channels.Select(channel => (modulation, channel))))
        {
            var setting = new LinkSpec
            {
                Code = code,
                Bits = bits,
                Modulation = modulation,
                Channel = channel,
                Crc = "crc16-802154",
            };
            Link? plain = channel == "bsc" && modulation is not ("bpsk" or "qpsk") ? null : new Link(setting);
            foreach (string scheme in Variants)
            {
                if (plain is null || IsMeaningless(scheme, setting))
                {
                    Assert.Matches(
                        @"^[a-z-]+: .{30,}",
                        Assert.Throws<InvalidInputException>(() => new Link(setting with { Scheme = scheme })).Message);
                    continue;
                }

                Counts counts = plain.WithScheme(scheme)
                    .At(channel == "bsc" ? OperatingPoint.Crossover(0) : OperatingPoint.EsN0Db(95), 3).Counts;
                Assert.True(counts.Delivered == 3, $"{scheme} on {setting}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void EachSurvivesDamagedFeedback(string code, int? bits)
    {
        foreach ((string modulation, double feedbackBer) in new[] { ("bpsk", 0.1), ("8psk", 0.1), ("16qam", 0.5), ("qpsk", 1) })
        {
            var setting = new LinkSpec
            {
                Code = code,
                Bits = bits,
                Modulation = modulation,
                Channel = "rayleigh",
                FeedbackBer = feedbackBer,
            };
            foreach (string scheme in Variants.Where(scheme => !IsMeaningless(scheme, setting)))
            {
                PointResult result = (setting with { Scheme = scheme }).AtEsN0(6, 100);

                Assert.InRange(result.TransmissionsPerFrame, 1, 6);
                Assert.InRange(
                    result.Counts.FrameErrors, result.Counts.Undetected, result.Counts.Undetected + result.Counts.Dropped);
            }
        }
    }

    public void Dispose() => folder.Dispose();

    private static bool IsMeaningless(string scheme, LinkSpec link) => scheme.Split(':')[0] switch
    {
        "ir" => !link.Code.Contains("puncture") && !link.Code.StartsWith("nr-ldpc", StringComparison.Ordinal),
        "bitwise" => link.Channel == "bsc" && !scheme.Contains("stage=decoder"),
        "estimated-snr" => link.Channel == "bsc" || !link.Code.StartsWith("conv", StringComparison.Ordinal),
        "cnsr" or "ccsr" => link.Channel is "awgn" or "bsc",
        "remap" => link.Modulation is "bpsk" or "qpsk",
        _ => false,
    };
}

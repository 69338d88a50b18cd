using System.Text.Json;
using Retx.Tests.Support;

namespace Retx.Tests.Theory;

public class TheoryCommandTests
{
    [Fact]
    public void RowsOverlayOnSimulatedOnes()
    {
        const string Options = "--scheme bitwise:window=8 --bits 128 --ebn0 4 --frames 256 --format json";
        JsonElement simulated = ToolRun.Of($"simulate {Options}").Results[0];
        JsonElement[] rows = ToolRun.Of($"theory {Options}").Results;
        Assert.Equal(["exact", "approximation"], rows.Select(row => row.GetProperty("method").GetString()));
        Assert.All(
            ["scheme", "code", "channel", "bits", "esn0_db", "ebn0_db", "ebn0_spent_db", "symbols_per_frame",
                "feedback_bits_per_frame"],
            field => Assert.Equal(simulated.GetProperty(field).ToString(), rows[0].GetProperty(field).ToString()));
    }

    [Fact]
    public void AnAutoThresholdIsTheSimulators()
    {
        const string Options = "--scheme cnsr --channel rayleigh --bits 32 --esn0 10 --frames 16 --format json";
        Assert.Equal(
            ToolRun.Of($"simulate {Options}").Results[0].GetProperty("tuned_scheme").GetString(),
            ToolRun.Of($"theory {Options}").Results[0].GetProperty("tuned_scheme").GetString());
    }

    [Theory]
    [InlineData("--code wifi-ldpc", "convolutional")]
    [InlineData("--scheme arq --feedback-ber 0.01", "feedback without errors")]
    [InlineData("--scheme ccsr --channel rayleigh", "has none")]
    [InlineData("--scheme cnsr --channel rician", "rayleigh")]
    public void WithoutAFormulaItPointsToSimulate(string options, string reason) =>
        ToolRun.Of($"theory --esn0 3 {options}").AssertRefused("no formula", reason, "retx simulate");

    [Fact]
    public void OneLinkWithoutAFormulaLeavesTheOthers()
    {
        ToolRun run = ToolRun.Of("theory --scheme vote:search=4 --scheme arq --esn0 3 --format json");
        Assert.Equal("arq", Assert.Single(run.Results).GetProperty("scheme").GetString());
        Assert.Contains("vote:search=4", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TablesFitThePage() => Assert.All(
        ToolRun.Of("theory --scheme remap:mappings=swap --modulation 16qam --code conv --esn0 -10,12.125").Output.Split('\n'),
        line => Assert.InRange(line.Length, 0, 100));

    [Fact]
    public void OutputReplacesOnlyItsOwnDocuments()
    {
        using var folder = new TempFolder();
        string saved = folder.PathOf("theory.json"), foreign = folder.Write("other.json", """{"schema": 1, "results": []}""");
        ToolRun.Of("theory --esn0 1 --output", saved);
        Assert.Equal(ToolRun.Of("theory --esn0 2 --format json --output", saved).Output, File.ReadAllText(saved));

        ToolRun.Of("theory --esn0 2 --output", foreign).AssertRefused("other.json", "left as it is");
        ToolRun.Of("theory --esn0 2 --output", folder.PathOf("missing/a.json")).AssertRefused("folder");
        Assert.Equal("""{"schema": 1, "results": []}""", File.ReadAllText(foreign));
        Assert.Equal(2, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Fact]
    public void AScenariosOutputIsLeftToSimulate()
    {
        using var folder = new TempFolder();
        string scenario = folder.Write("link.toml", "scheme = \"arq\"\nesn0 = 6\nerrors = 10\noutput = \"counts.jsonl\"\n");
        Assert.Single(ToolRun.Of("theory --format json", scenario).Results);
        Assert.Single(Directory.GetFiles(folder.Root));
    }
}

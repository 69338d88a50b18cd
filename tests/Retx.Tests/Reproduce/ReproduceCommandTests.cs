using Retx.Cli;
using Retx.Tests.Support;

namespace Retx.Tests.Reproduce;

public sealed class ReproduceCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("reproduce vot", "'vot'", "'vote'")]
    [InlineData("reproduce vote --seed x", "--seed", "whole number")]
    [InlineData("reproduce vote --threads 0", "--threads", "from 1")]
    [InlineData("reproduce vote --format xml", "--format", "json")]
    public void BadInputIsRefusedBeforeAnythingIsMade(string words, string place, string accepted)
    {
        ToolRun.Of(words, "--output", folder.PathOf("new")).AssertRefused(place, accepted);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void TheOutputMustBeAFolder()
    {
        ToolRun.Of("reproduce vote").AssertRefused("--output");
        ToolRun.Of("reproduce vote --output", folder.Write("file", "mine")).AssertRefused("--output", "folder");
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("claims.csv")]
    [InlineData("vote")]
    [InlineData("vote/figure-02.svg")]
    [InlineData("vote/vote-link.toml")]
    public void AForeignFileIsLeftAlone(string name)
    {
        string path = folder.Write(name, "mine");
        Vote().AssertRefused(name, "not written by retx reproduce");
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Fact]
    public void ARunReplacesItsOwnFilesButNotAnEditedScenario()
    {
        string own = folder.Write("vote/mine.toml", "bits = 8");
        ToolRun first = Vote();
        string claims = File.ReadAllText(folder.PathOf("claims.csv"));
        Assert.All(first.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.Equal(claims, Vote("--format", "csv", "--threads", "1").Output);
        Assert.Equal(0, Vote("--seed", "2").Status);
        Assert.NotEqual(claims, File.ReadAllText(folder.PathOf("claims.csv")));
        Assert.Equal("bits = 8", File.ReadAllText(own));

        File.AppendAllText(folder.PathOf("vote/vote-link.toml"), "# edited\n");
        Vote().AssertRefused("vote-link.toml", "changed since");
    }

    [Fact]
    public void AnInterruptedRunWritesNothing()
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, false, new CancellationToken(canceled: true));
        Assert.Equal(130, Tool.Run(["reproduce", "vote", "--output", folder.Root], terminal));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    private ToolRun Vote(params string[] more) => ToolRun.Of("reproduce vote --quick --output", [folder.Root, .. more]);
}

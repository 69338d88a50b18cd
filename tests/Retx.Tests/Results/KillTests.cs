using System.Diagnostics;
using Retx.Tests.Support;

namespace Retx.Tests.Results;

/// <summary>Runs the tool as a process of its own, and ends it the ways that the world does.</summary>
public sealed class KillTests : IDisposable
{
    private const string Link = "simulate --scheme chase --channel rayleigh --bits 256 --threads 1";

    private readonly TempFolder folder = new();

    private string Output => folder.PathOf("run.jsonl");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ARunKilledAtRandomMomentsResumesToTheSameCounts()
    {
        const string Run = $"{Link} --esn0 0:0.1:10 --frames 2000";
        var random = new Random(7);
        for (int kill = 0; kill < 5; kill++)
        {
            int lines = SavedLines() + random.Next(12);
            using Process process = Process.Start(ToolRun.StartInfo($"{Run} --output", Output))!;
            Await(process, () => SavedLines() >= lines);
            Thread.Sleep(random.Next(8));
            process.Kill();
            process.WaitForExit();
        }

        Assert.Equal(Figures.Of(Run), Figures.Of($"{Run} --output", Output));
    }

    [Theory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 130)]
    public void APointCutShortKeepsItsFramesAndFreesTheFile(string signal, int status)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals");
        using Process process =
            Process.Start(ToolRun.StartInfo($"{Link} --esn0 3 --errors 1e12 --max-time 1m --output", Output))!;
        Await(process, () => SavedLines() > 0);
        ToolRun rival = ToolRun.Of($"{Link} --esn0 3 --frames 1 --output", Output), reader = Figures.Json("merge", Output);
        ToolRun.Of(new ProcessStartInfo("sh", ["-c", $"kill -{signal} {process.Id}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.WaitForExit();

        rival.AssertRefused("in use by another run");
        Assert.Equal(status, process.ExitCode);
        Assert.Equal("interrupted", reader.Results[0].Text("stopped_by"));
        string run = $"{Link} --esn0 3 --frames {Figures.Json("merge", Output).Results[0].Count("frames") + 777}";
        Assert.Equal(Figures.Of(run), Figures.Of($"{run} --output", Output));
    }

    [Fact]
    public void AFullDiskEndsTheRunAndLosesNothingSaved()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no limit on file size");
        const string Run = $"{Link} --esn0 0:1:19 --frames 100";
        ProcessStartInfo start = ToolRun.StartInfo($"{Run} --output", Output);
        string[] shell = ["-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh", start.FileName];
        Array.ForEach([.. shell.Reverse()], word => start.ArgumentList.Insert(0, word));
        start.FileName = "sh";

        // The runtime would otherwise map its code through a file, which the limit also binds.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        ToolRun full = ToolRun.Of(start);

        Assert.Equal(1, full.Status);
        Assert.StartsWith($"retx: cannot write {Output}", full.Error, StringComparison.Ordinal);
        Assert.InRange(Figures.Json("merge", Output).Results.Length, 2, 19);
        Assert.Equal(Figures.Of(Run), Figures.Of($"{Run} --output", Output));
    }

    private static void Await(Process process, Func<bool> condition)
    {
        while (!condition() && !process.WaitForExit(2))
        {
            TestContext.Current.CancellationToken.ThrowIfCancellationRequested();
        }
    }

    private int SavedLines()
    {
        if (!File.Exists(Output))
        {
            return 0;
        }

        using var reader = new StreamReader(new FileStream(Output, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return Math.Max(0, reader.ReadToEnd().Count(c => c == '\n') - 2);
    }
}

using Retx.Cli;
using Retx.Tests.Captures.Support;
using Retx.Tests.Support;

namespace Retx.Tests.Captures;

public sealed class RepairCommandTests : IDisposable
{
    private static readonly byte[] Good = Air.Ieee802154([1, 2, 3]);
    private static readonly byte[] Capture = new CaptureWriter().Pcap(195, [Good, Good.Flip(30, 70)]);
    private readonly TempFolder folder = new();

    private string Input => field ??= folder.Write("real/in.pcap", Capture);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void RepairsARealCapture()
    {
        byte[] capture = File.ReadAllBytes(Repository.SharedData("captures/ble_surplife.pcapng"));

        var run = RepairRun.Of(capture);

        Assert.Equal((31131, 2215), (run["frames"], run["damaged"]));
        Assert.InRange(run["repaired"], 1000, 2215);
        var repairs = run.Repairs.ToDictionary(row => row.GetProperty("frame").GetInt32());
        (byte[][] before, byte[][] after) = ([.. RepairRun.BlocksOf(capture)], [.. RepairRun.BlocksOf(run.Output!)]);
        Assert.Equal(before.Length, after.Length);

        // Block 0 is the section header, which gains a comment, and block 2 holds frame 1.
        Assert.Equal(
            [-1, .. repairs.Keys], Enumerable.Range(-1, before.Length).Where(n => !before[n + 1].SequenceEqual(after[n + 1])));
        (byte[][] received, byte[][] repaired) = (RepairRun.PacketsOf(capture), run.Packets);
        Assert.All(repairs, repair =>
        {
            const int CrcOkBit = 64;
            int[] positions = [.. repair.Value.GetProperty("positions").EnumerateArray().Select(bit => bit.GetInt32())];
            Assert.Equal([CrcOkBit, .. positions], Air.Differences(received[repair.Key - 1], repaired[repair.Key - 1]));
            Assert.Equal(positions.Length, repair.Value.GetProperty("flipped_bits").GetInt32());
            Assert.Equal(before[repair.Key + 1][8..28], after[repair.Key + 1][8..28]);
        });

        string[][] frames = Tshark.Read(run.Output!, "nordic_ble.crcok", "frame.comment");
        Assert.Equal(31131, frames.Length);
        Assert.Equal(2215 - repairs.Count, frames.Count(frame => frame[0] == "0"));
        Assert.Equal(repairs.Keys, Enumerable.Range(1, frames.Length).Where(n => frames[n - 1][1] != ""));
    }

    [Fact]
    public void PrintsTheSummaryAsATableOrCsv()
    {
        Assert.Matches(
            @"\n  repaired +1\n    new content +0\n    repeats of a frame seen intact +1\n",
            ToolRun.Of("repair", Input).Output);
        Assert.Equal(
            "frames,intact,unchecked,damaged,repaired,new_content,seen_intact,by_copy,by_vote,by_search,by_syndrome,"
            + "ambiguous,unrepaired\n2,1,0,1,1,0,1,1,0,0,0,0,0\n",
            ToolRun.Of("repair --format csv", Input).Output);
    }

    [Theory]
    [InlineData("real/in.pcap")]
    [InlineData("real/../real/in.pcap")]
    [InlineData("file-link")]
    [InlineData("folder-link/in.pcap")]
    public void TheCaptureIsNotOverwrittenUnderAnyName(string alias)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        File.CreateSymbolicLink(folder.PathOf("file-link"), Input);
        Directory.CreateSymbolicLink(folder.PathOf("folder-link"), folder.PathOf("real"));

        ToolRun.Of("repair", Input, "--output", folder.PathOf(alias)).AssertRefused("--output", "the capture itself");
        ToolRun.Of("repair", folder.PathOf(alias), "--output", Input).AssertRefused("--output", "the capture itself");

        Assert.Equal(Capture, File.ReadAllBytes(Input));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnOutputIsReplacedOnlyByACompleteOne(bool hasContent)
    {
        byte[] earlier = hasContent ? RepairRun.Of(new CaptureWriter().Pcap(195, [Good])).Output! : [];
        string output = folder.Write("out/result.pcapng", earlier);
        string corrupt = folder.Write("corrupt.pcap", [.. Capture, .. Enumerable.Repeat<byte>(0xFF, 16)]);
        var interrupted = new Terminal(TextWriter.Null, TextWriter.Null, false, new CancellationToken(canceled: true));

        ToolRun.Of("repair", corrupt, "--output", output).AssertRefused("corrupt.pcap", "corrupt at byte");
        Assert.Equal(130, Tool.Run(["repair", Input, "--output", output], interrupted));
        Assert.Equal(earlier, File.ReadAllBytes(output));

        Assert.Equal(0, ToolRun.Of("repair", Input, "--output", output).Status);
        Assert.Equal([Good, Good], RepairRun.PacketsOf(File.ReadAllBytes(output)));
        Assert.Equal([output], Directory.GetFiles(folder.PathOf("out")));
    }

    [Fact]
    public void AnEditedOutputIsKept()
    {
        byte[] edited = [.. RepairRun.Of(Capture).Output!, .. new CaptureWriter().Section()];
        string output = folder.Write("edited.pcapng", edited);

        ToolRun.Of("repair", Input, "--output", output).AssertRefused("--output", "edited since");

        Assert.Equal(edited, File.ReadAllBytes(output));
    }

    [Fact]
    public void ALengthPastTheSnapshotAndTheEndIsNoTruncation()
    {
        byte[] capture = [.. Capture];
        BitConverter.TryWriteBytes(capture.AsSpan(16), 1000);
        BitConverter.TryWriteBytes(capture.AsSpan(24 + 8), 1001);

        ToolRun.Of("repair", folder.Write("long.pcap", capture)).AssertRefused("corrupt at byte 24", "snapshot length");
    }

    [Fact]
    public void SwappedArgumentsDoNotCostTheCapture()
    {
        string repaired = folder.Write("repaired.pcapng", RepairRun.Of(Capture).Output!);

        ToolRun.Of("repair", repaired, "--output", Input).AssertRefused("--output", "not written by retx repair");

        Assert.Equal(Capture, File.ReadAllBytes(Input));
    }

    [Fact]
    public void BadPathsAreRefused()
    {
        ToolRun.Of("repair", folder.PathOf("absent.pcap")).AssertRefused("does not exist");
        ToolRun.Of("repair", folder.Root).AssertRefused("is a folder");
        ToolRun.Of("repair", Input, "--output", folder.Root).AssertRefused("--output", "does not name a file");
        ToolRun.Of("repair", Input, "--output", "").AssertRefused("--output", "does not name a file");
        ToolRun.Of("repair", Input, "--output", folder.PathOf("no/out")).AssertRefused("--output", "folder does not exist");
    }
}

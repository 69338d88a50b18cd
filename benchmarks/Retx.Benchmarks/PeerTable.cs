using System.Globalization;
using Retx.Coding.Ldpc;

namespace Retx.Benchmarks;

/// <summary>The whole chain on one thread, beside the same work in other simulators and with narrower vectors.</summary>
internal static class PeerTable
{
    private const double HighestLdpcFer = 1.5e-3;

    private static readonly Work Bpsk = new("Uncoded BPSK, AWGN, 6 dB", "--esn0 6 --frames 8e6");
    private static readonly Work Qam = new(
        "Uncoded 16-QAM, Rayleigh per symbol", "--modulation 16qam --channel rayleigh --ebn0 10 --frames 2.5e6");
    private static readonly Work Ldpc = new("802.11n (648,324), Eb/N0 2.5 dB", "--code wifi-ldpc --ebn0 2.5 --frames 3e6");
    private static readonly Work Convolutional = new("(133,171) code, Eb/N0 4 dB", "--code conv --ebn0 4 --frames 1e6");

    public static void Print(Programs programs)
    {
        const string Fast = "--src-implem FAST --chn-implem FAST";
        string matrix = WriteWifiMatrix(programs.Folder);
        Markdown.Header("Work", "Peer", "Peer's Mb/s", "Retx's Mb/s", "Ratio", "Goal");
        Compare(programs, Bpsk, "AFF3CT", 2, Aff3ct(
            $"-C UNCODED -K 1024 -m 6 -M 6.01 -F 16 {Fast} --mdm-implem FAST -n 2000000"));
        const string Faded = $"-C UNCODED -K 1024 -m 10 -M 10.01 -F 16 {Fast} --mdm-type QAM --mdm-bps 4 --chn-type RAYLEIGH";
        Compare(programs, Qam, "AFF3CT", 8, Aff3ct($"{Faded} -n 100000"));
        Compare(programs, Qam, "AFF3CT, fast max-log modem", null, Aff3ct($"{Faded} --mdm-implem FAST -n 300000"));
        Compare(programs, Ldpc, "AFF3CT, 16-bit, all-zero codeword", 3, Aff3ct(
            $"-C LDPC --dec-h-path \"{matrix}\" -m 2.5 -M 2.51 -p 16 --src-type AZCW --chn-implem FAST --mdm-implem FAST "
            + "--qnt-implem FAST --dec-simd INTER --dec-type BP_HORIZONTAL_LAYERED --dec-implem NMS --dec-norm 0.75 -i "
            + "20 -n 500000"));
        Compare(programs, Convolutional, "VOLK, trellis pass alone", 1.5, Driver(programs, "volk_trellis"));
        Compare(programs, Convolutional, "IT++", 50, Driver(programs, "itpp_chain"));

        double fer = programs.Simulate(Ldpc.Arguments)["fer"];
        string goal = Markdown.Goal($"at most {HighestLdpcFer:0.0e0}", fer <= HighestLdpcFer);
        Console.WriteLine($"\nThe LDPC row's FER is {fer:0.0e0}; the goal is {goal}.");
    }

    public static void PrintWidths(Programs programs)
    {
        Markdown.Header("Work", "Widest, Mb/s", "AVX-512 off", "AVX2 off too", "Goal");
        foreach ((string title, string arguments) in new[] { Bpsk, Qam, Ldpc, Convolutional })
        {
            double[] speeds = Programs.Best(
                () => programs.Simulate(arguments).Megabits,
                () => programs.Simulate(arguments, 1, ("DOTNET_EnableAVX512", "0")).Megabits,
                () => programs.Simulate(arguments, 1, ("DOTNET_EnableAVX2", "0")).Megabits);
            (double half, double quarter) = (speeds[1] / speeds[0], speeds[2] / speeds[0]);
            Markdown.Row(
                title, $"{speeds[0]:F0}", $"{half:0%}", $"{quarter:0%}", Markdown.Goal("40% without AVX-512", half >= 0.4));
        }
    }

    private static void Compare(Programs programs, Work work, string peerName, double? goal, Func<double>? peer)
    {
        double[] speeds = Programs.Best(peer ?? (() => 0), () => programs.Simulate(work.Arguments).Megabits);
        double ratio = speeds[1] / speeds[0];
        Markdown.Row(
            work.Title,
            peerName,
            peer is null ? "not found" : speeds[0].ToString(speeds[0] < 10 ? "F1" : "F0", null),
            $"{speeds[1]:F0}",
            peer is null ? "-" : $"{ratio:F1}×",
            goal is null ? "-" : Markdown.Goal($"{goal}×", ratio >= goal));
    }

    private static Func<double>? Driver(Programs programs, string name) =>
        Path.Combine(programs.Folder, name) is string path && File.Exists(path)
        ? () => double.Parse(Programs.Output(path, ""), CultureInfo.InvariantCulture)
        : null;

    // The last line that is no comment has the throughput in its second to last cell.
    private static Func<double>? Aff3ct(string arguments) => Environment.GetEnvironmentVariable("AFF3CT") is { Length: > 0 } path
        ? () => double.Parse(
            Programs.Output(path, $"{arguments} -t 1 -e 1000000000 --ter-freq 0 --no-colors").Split('\n')
                .Last(line => line is [not '#', ..]).Split('|')[^2],
            CultureInfo.InvariantCulture)
        : null;

    private static string WriteWifiMatrix(string folder)
    {
        TannerGraph graph = WifiCodec.Matrix(648, 0.5).ToGraph();
        int[][] rows = [.. graph.FirstEdges.Zip(
            graph.FirstEdges[1..], (first, end) => graph.EdgeBits[first..end].Select(bit => bit + 1).ToArray())];
        int[][] columns = [.. Enumerable.Range(1, graph.Bits)
            .Select(bit => Enumerable.Range(1, rows.Length).Where(row => rows[row - 1].Contains(bit)).ToArray())];
        int[][] lines =
        [
            [columns.Length, rows.Length],
            [graph.LargestBitDegree, graph.LargestCheckDegree],
            [.. columns.Select(column => column.Length)],
            [.. rows.Select(row => row.Length)],
            .. columns.Select(column => (int[])[.. column, .. new int[graph.LargestBitDegree - column.Length]]),
            .. rows.Select(row => (int[])[.. row, .. new int[graph.LargestCheckDegree - row.Length]]),
        ];
        string path = Path.Combine(folder, "wifi.alist");
        File.WriteAllLines(path, lines.Select(line => string.Join(' ', line)));
        return path;
    }

    private sealed record Work(string Title, string Arguments);
}

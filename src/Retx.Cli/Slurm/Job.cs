using System.Text.RegularExpressions;

namespace Retx.Cli.Slurm;

/// <summary>A Slurm job, or a whole array. It has a cluster only if it was sent to one by name.</summary>
internal sealed partial record Job(string Id, string? Cluster)
{
    /// <summary>Reads a line as <c>sbatch --parsable</c> prints it.</summary>
    public static Job? TryParse(string line) => Parsable().Match(line.Trim()) is { Success: true } match
        ? new(match.Groups[1].Value, match.Groups[2].Success ? match.Groups[2].Value : null)
        : null;

    public static string Ids(IEnumerable<Job> jobs) => string.Join(' ', jobs.Select(job => job.Id));

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";

    [GeneratedRegex(@"^([0-9]+)(?:;(\S+))?$")]
    private static partial Regex Parsable();
}

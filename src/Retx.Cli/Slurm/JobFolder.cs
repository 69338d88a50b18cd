namespace Retx.Cli.Slurm;

/// <summary>The folder beside a result file that holds its shards, their job scripts and their logs.</summary>
internal sealed class JobFolder(string output)
{
    public string Root { get; } = $"{Path.GetFullPath(output)}.shards";

    public bool Is(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) == Root;
}

using Retx.Cli.Simulate;
using Retx.Input;
using Retx.Simulation;

namespace Retx.Cli.Results;

/// <summary>The contents of one or more result files.</summary>
internal sealed class ResultBook
{
    private readonly OrderedDictionary<PointKey, SavedPoint> points = [];
    private readonly List<string> commands = [];
    private readonly Dictionary<string, (string Sha256, string Source)> files = [];
    private readonly Dictionary<LinkSpec, (PointHeading Heading, string Source)> links = [];

    /// <summary>In the order in which they first came.</summary>
    public IReadOnlyList<SavedPoint> Points => points.Values;

    /// <summary>The command lines that made the counts, each once.</summary>
    public IReadOnlyList<string> Commands => commands;

    public SavedPoint? this[PointKey key] => points.GetValueOrDefault(key);

    /// <summary>Returns whether the command is new.</summary>
    public bool AddCommand(string command)
    {
        bool isNew = !commands.Contains(command);
        commands.AddRange(isNew ? [command] : []);
        return isNew;
    }

    /// <summary>Returns whether anything is new. <paramref name="source"/> says where the part comes from, for a refusal.</summary>
    public bool Add(PointHeading heading, Part part, string source)
    {
        Admit(heading, source);
        points.TryAdd(heading.Key, new SavedPoint(heading));
        return points[heading.Key].Add(heading, part);
    }

    public void Add(ResultBook other, bool withCommands)
    {
        commands.AddRange(withCommands ? [.. other.commands.Except(commands)] : []);
        foreach (SavedPoint point in other.Points)
        {
            foreach (Part part in point.Parts)
            {
                Add(point.Heading, part, other.links[point.Heading.Key.FullLink].Source);
            }
        }
    }

    /// <summary>Refuses a point whose counts would look like those of a known link, and not be comparable with them.</summary>
    public void Admit(PointHeading heading, string source)
    {
        const string Advice = "Such counts are never mixed: keep them in separate result files";
        foreach ((string path, string sha256) in heading.Files)
        {
            if (!files.TryAdd(path, (sha256, source)) && files[path].Sha256 != sha256)
            {
                throw new InvalidInputException(
                    $"the contents of {Wording.Quote(path)} changed between {files[path].Source} and {source}. {Advice}, "
                    + "or restore the file.");
            }
        }

        if (links.TryGetValue(heading.Key.FullLink, out (PointHeading Heading, string Source) known)
            && (known.Heading.Streams, known.Heading.Block) != (heading.Streams, heading.Block))
        {
            throw new InvalidInputException(
                $"{known.Source} and {source} are from versions of Retx whose random streams differ "
                + $"({known.Heading.Streams} and {heading.Streams}). {Advice}.");
        }

        links[heading.Key.FullLink] = (heading, known.Source ?? source);
    }

    /// <summary>One row for each point that has frames and each of its names. The points of a link stand together.</summary>
    public List<NamedResult> Results() =>
    [
        .. Points
            .SelectMany(point => point.Heading.Names.Select(name => (Name: name, point.Heading, point.Cover().Total)))
            .Where(row => row.Total.Frames > 0)
            .GroupBy(row => (row.Name, row.Heading.Key.FullLink, row.Heading.Key.Seed))
            .SelectMany(rows => rows.Select(row => new NamedResult(
                row.Name, row.Heading.ResultOf(row.Total) with { Link = rows.First().Heading.Link }))),
    ];
}

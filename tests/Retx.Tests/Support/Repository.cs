namespace Retx.Tests.Support;

/// <summary>Finds the checkout, and the public data that lies beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file of ../shared/data. Without it the test is skipped, or fails under CI=true.</summary>
    public static string SharedData(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", name));
        Require(File.Exists(path), $"{name} is not in ../shared/data");
        return path;
    }

    /// <summary>Skips a test that lacks something from outside the project; under CI=true, fails it.</summary>
    public static void Require(bool present, string whatIsMissing)
    {
        Assert.SkipWhen(!present && Environment.GetEnvironmentVariable("CI") != "true", whatIsMissing);
        Assert.True(present, whatIsMissing);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Retx.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

using Retx.Input;

namespace Retx.Cli.Repair;

/// <summary>A file that is written under another name, and takes its place only when it is complete.</summary>
internal sealed class StagedOutput : IDisposable
{
    private readonly FileInfo target;
    private readonly FileStream staged;

    private StagedOutput(FileInfo target)
    {
        this.target = target;
        string folder = IsEmptyOrDevice ? Path.GetTempPath() : target.DirectoryName!;
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 1 << 16 };
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = IsEmptyOrDevice ? UnixFileMode.UserRead | UnixFileMode.UserWrite : target.UnixFileMode;
        }

        staged = new FileStream(Path.Combine(folder, $".retx-{Path.GetRandomFileName()}"), options);
    }

    public Stream Stream => staged;

    // A device or a pipe looks like an empty file, and must be written to, never replaced.
    private bool IsEmptyOrDevice => target is { Exists: true, Length: 0 };

    public static StagedOutput Create(string path, FileStream capture)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new InvalidInputException($"{Wording.Quote(path)} does not name a file. Give one such as repaired.pcapng.");
        }

        try
        {
            var named = new FileInfo(path);
            FileInfo target = named.LinkTarget is null ? named : new(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
            return IsSameFile(target, capture)
                ? throw new InvalidInputException(
                    $"{Wording.Quote(path)} is the capture itself, or has its very size and time. Give another name.")
                : new StagedOutput(target);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission is denied.",
                _ => Wording.Printable(failure.Message),
            };
            throw new InvalidInputException($"cannot write {Wording.Quote(path)}: {cause}", failure);
        }
    }

    public void Commit()
    {
        if (IsEmptyOrDevice)
        {
            using var device = new FileStream(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            staged.Position = 0;
            staged.CopyTo(device);
            return;
        }

        staged.Flush(flushToDisk: true);
        staged.Dispose();
        File.Move(staged.Name, target.FullName, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            staged.Dispose();
        }
        finally
        {
            File.Delete(staged.Name);
        }
    }

    // Names cannot tell: links, mounts and letter case give a file many. All of them show one size and one time.
    private static bool IsSameFile(FileInfo target, FileStream capture) =>
        target.FullName == capture.Name
        || (target.Exists && capture.CanSeek && target.Length == capture.Length
            && target.LastWriteTimeUtc == File.GetLastWriteTimeUtc(capture.SafeFileHandle));
}

using System.Text;
using Projection.Modeling.Faults;

namespace Projection.Files.Output;

/// <summary>
/// Replaces a set of files together. Each is written in full beside its target, and only <see cref="Commit"/> renames
/// them into place, so a reader never sees half a file and a failure leaves the earlier ones.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<(string Target, string Draft)> files = [];

    public static void Replace(string path, string text) => Replace(path, writer => writer.Write(text));

    public static void Replace(string path, Action<TextWriter> write)
    {
        using var files = new OutputFiles();
        files.Add(path, write);
        files.Commit();
    }

    public void Add(string path, string text) => Add(path, writer => writer.Write(text));

    /// <summary>Adds a text file, in UTF-8 with line feeds.</summary>
    public void Add(string path, Action<TextWriter> write) => AddBinary(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(writer);
        });

    public void AddBinary(string path, Action<Stream> write)
    {
        using var stream = CreateDraft(path);
        write(stream);
        stream.Flush(flushToDisk: true);
    }

    public async Task AddBinaryAsync(string path, Func<Stream, Task> write)
    {
        await using var stream = CreateDraft(path);
        await write(stream);
        stream.Flush(flushToDisk: true);
    }

    public void Commit()
    {
        var done = new Stack<(string Target, string? Earlier)>();
        foreach (var (target, draft) in files)
        {
            try
            {
                done.Push((target, PutInPlace(draft, target)));
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                Undo(done);
                throw new IOException(
                    $"{target} cannot be replaced, so the earlier files are kept. Close any program that has it open. ({e.Message})",
                    e
                );
            }
        }

        foreach (var earlier in done.Select(file => file.Earlier).OfType<string>())
        {
            File.Delete(earlier);
        }

        files.Clear();
    }

    public void Dispose()
    {
        files.ForEach(file => File.Delete(file.Draft));
        files.Clear();
    }

    private static string? PutInPlace(string draft, string target)
    {
        if (!File.Exists(target))
        {
            File.Move(draft, target, overwrite: true);
            return null;
        }

        File.Replace(draft, target, draft + ".old");
        return draft + ".old";
    }

    private static void Undo(Stack<(string Target, string? Earlier)> done)
    {
        foreach (var (target, earlier) in done)
        {
            if (earlier is null)
            {
                File.Delete(target);
            }
            else
            {
                File.Move(earlier, target, overwrite: true);
            }
        }
    }

    private FileStream CreateDraft(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(
                new Location(path),
                "this is a folder, so no file can be written under its name",
                "Choose another name"
            );
        }

        try
        {
            var target = Path.GetFullPath(path);
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            var stream = new FileStream(
                Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"),
                FileMode.CreateNew,
                FileAccess.ReadWrite
            );
            files.Add((target, stream.Name));
            return stream;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path),
                $"the file cannot be written ({e.Message.TrimEnd('.')})",
                "Choose a folder in which you can write"
            );
        }
    }
}

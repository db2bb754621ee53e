using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Text;

/// <summary>Opens and decodes the user's files.</summary>
internal static class InputFile
{
    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Reads a file or a pipe whole, even while a spreadsheet program holds it open.</summary>
    public static byte[] ReadBytes(string path, int limit)
    {
        var where = new Location(path);
        if (Directory.Exists(path))
        {
            throw new InputException(where, "this is a folder, not a file", "Name a file");
        }

        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            var length = stream.CanSeek ? stream.Length : 0;
            using var bytes = new MemoryStream(length <= limit ? (int)length : throw TooLarge(where, limit));
            var block = new byte[1 << 16];
            while (stream.Read(block) is > 0 and var count)
            {
                bytes.Write(block, 0, bytes.Length + count <= limit ? count : throw TooLarge(where, limit));
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(where, "the file does not exist", NearestFile(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                where,
                $"the file cannot be read ({e.Message.TrimEnd('.')})",
                "Check its permissions, and close any program that locks it"
            );
        }
    }

    /// <summary>
    /// Decodes by the byte-order mark, else the stated encoding, else as UTF-16 or UTF-8 if the bytes are that, else as
    /// Windows-1252.
    /// </summary>
    public static StreamReader Decode(string path, byte[] bytes, string? encodingName = null)
    {
        var encoding = Marked(bytes) ?? Named(encodingName) ?? Unmarked(bytes);
        if (encoding is UTF8Encoding && !Utf8.IsValid(bytes))
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
            var where = new Location(path, bytes.AsSpan(0, valid).Count((byte)'\n') + 1);
            throw new InputException(where, "the text is not valid UTF-8", "Save the file again as UTF-8");
        }

        if (encoding is not (UnicodeEncoding or UTF32Encoding) && bytes.AsSpan().Contains((byte)0))
        {
            throw new InputException(
                new Location(path),
                "this is not a text file: it holds zero bytes",
                "Save it again as text in UTF-8"
            );
        }

        if (encodingName is null && encoding.CodePage == 1252 && ForeignWordAt(bytes) is { } at)
        {
            var where = new Location(path, bytes.AsSpan(0, at).Count((byte)'\n') + 1);
            throw new InputException(
                where,
                "the text is neither Unicode nor Western European",
                "Save the file as UTF-8, or state its encoding"
            );
        }

        return new StreamReader(
            new MemoryStream(bytes),
            encoding,
            detectEncodingFromByteOrderMarks: true,
            bufferSize: 1 << 16
        );
    }

    private static InputException TooLarge(Location where, int limit) =>
        new(
            where,
            $"the file is larger than the limit of {limit / Limits.Megabyte} MB",
            "Remove what is not needed, or split it"
        );

    public static string NearestFile(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var alike = Directory.Exists(folder)
            ? Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions())
                .Take(1000)
                .Select(file => Path.GetFileName(file))
                .Where(file => Path.GetExtension(file) == Path.GetExtension(path))
                .Order(StringComparer.Ordinal)
                .ToList()
            : [];
        return alike.Count > 0 ? Names.Suggest(Path.GetFileName(path), alike) : "Check its name and folder";
    }

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Encoding? Named(string? name)
    {
        try
        {
            return name is null ? null : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                Location.Unknown,
                $"{UserText.Quote(name)} is not an encoding",
                "Give a name such as utf-8, windows-1250 or macintosh"
            );
        }
    }

    private static Encoding Unmarked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) || IsMostlyUtf8(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(1252),
        };

    /// <summary>
    /// No Western word has four accented letters in a row; Cyrillic, Greek and Asian code pages have little else. Five
    /// bytes are no character of Windows-1252.
    /// </summary>
    private static int? ForeignWordAt(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0, run = 0; at < bytes.Length; at++)
        {
            run = bytes[at] > 0xA0 ? run + 1 : 0;
            if (run == 4 || bytes[at] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D)
            {
                return at;
            }
        }

        return null;
    }

    /// <summary>UTF-8 with a stray byte must be refused, not read as Windows-1252 with every accent garbled.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at)
        {
            balance += Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(at + length)..];
        }

        return balance >= 0;
    }
}

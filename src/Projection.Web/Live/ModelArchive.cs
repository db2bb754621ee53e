using System.IO.Compression;
using System.Net;
using System.Text;
using Projection.Files.Models;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Web.Live;

/// <summary>
/// A model's folder as a zip, or its workbook. It is unpacked into plain files in a folder of its own, and a model
/// names no file outside its folder.
/// </summary>
internal static class ModelArchive
{
    public static RefusalException TooLarge =>
        new(
            HttpStatusCode.RequestEntityTooLarge,
            $"An upload may have up to {Quotas.UploadBytes / Limits.Megabyte} MB."
        );

    private static RefusalException UnpacksTooLarge =>
        new(
            HttpStatusCode.RequestEntityTooLarge,
            $"An upload may unpack to {Quotas.UnpackedBytes / Limits.Megabyte} MB at most."
        );

    /// <exception cref="InputException">With every fault of the zip or of its model.</exception>
    public static async Task<Model> ReadAsync(Stream content, FaultList warnings, CancellationToken cancellation)
    {
        var scratch = Directory.CreateTempSubdirectory("projection-upload-").FullName;
        var upload = Path.Combine(scratch, "upload.zip");
        var folder = Path.Combine(scratch, "model");
        try
        {
            _ = await CopyAsync(content, upload, Quotas.UploadBytes, cancellation) ?? throw TooLarge;
            await UnpackAsync(upload, folder, cancellation);
            return await Task.Run(() => ModelFolder.Load(folder, warnings).Model, cancellation);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    public static MemoryStream Pack(IEnumerable<(string Name, Action<Stream> Write)> files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, write) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                write(entry);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    public static MemoryStream Pack(Model model) =>
        Pack(
            ModelWriter
                .Files(model)
                .Select(file => (file.Name, (Action<Stream>)(entry => entry.Write(Encoding.UTF8.GetBytes(file.Text)))))
        );

    private static async Task UnpackAsync(string upload, string folder, CancellationToken cancellation)
    {
        try
        {
            await using var zip = await ZipFile.OpenAsync(
                upload,
                ZipArchiveMode.Read,
                await NameEncodingAsync(upload, cancellation),
                cancellation
            );
            var left = (long)Quotas.UnpackedBytes;
            if (zip.GetEntry("[Content_Types].xml") is not null)
            {
                // A workbook is a zip too, and is held to the same limit.
                File.Copy(
                    zip.Entries.Sum(entry => (double)entry.Length) <= left ? upload : throw UnpacksTooLarge,
                    Path.Combine(Directory.CreateDirectory(folder).FullName, ModelWorkbook.FileName)
                );
                return;
            }

            foreach (var (name, entry) in Contents(zip))
            {
                var path = Path.Combine(folder, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                await using var content = await entry.OpenAsync(cancellation);
                left -= (entry.Length > left ? null : await CopyAsync(content, path, left, cancellation))
                    ?? throw UnpacksTooLarge;
            }
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException or IOException)
        {
            throw new InputException(
                Location.Unknown,
                "The upload cannot be unpacked: it is no zip or .xlsx workbook, or is damaged or encrypted, or holds a name twice",
                "Zip the model's folder again"
            );
        }
    }

    /// <summary>
    /// Windows writes names in its console's code page, which is 850 in Western Europe. Null for UTF-8.
    /// </summary>
    private static async Task<Encoding?> NameEncodingAsync(string upload, CancellationToken cancellation)
    {
        await using var zip = await ZipFile.OpenReadAsync(upload, cancellation);
        return zip.Entries.Any(entry => entry.FullName.Contains('\ufffd'))
            ? CodePagesEncodingProvider.Instance.GetEncoding(850)
            : null;
    }

    /// <summary>
    /// The files by their names from the model's folder, which may be the zip itself or a folder in it.
    /// </summary>
    private static List<(string Name, ZipArchiveEntry Entry)> Contents(ZipArchive zip)
    {
        if (zip.Entries.Count > Quotas.UploadedFiles)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"A zip may hold up to {Quotas.UploadedFiles:N0} files."
            );
        }

        var all = zip
            .Entries.Select(entry => (Name: entry.FullName.Replace('\\', '/'), Entry: entry))
            .Where(file => !file.Name.EndsWith('/'))
            .ToList();
        if (
            all.Find(file =>
                file.Name.Split('/').Any(part => part.TrimEnd('.', ' ').Length == 0 && part != ".")
                || file.Name.Contains(':')
                || file.Name.Any(char.IsControl)
            ).Name is
            { } outside
        )
        {
            throw new InputException(
                Location.Unknown,
                $"The zip names {UserText.Quote(outside)}, which is not a file inside it",
                "Zip the model's folder again"
            );
        }

        // A store, and what a desktop adds to a zip, are no part of the model.
        all.RemoveAll(file => file.Name.Split('/').Any(part => part is ['.', _, ..] or "__MACOSX"));
        var roots = all.Where(file =>
                ModelFolder.MainFiles.Append(ModelWorkbook.FileName).Contains(Path.GetFileName(file.Name))
            )
            .Select(file => file.Name[..(file.Name.LastIndexOf('/') + 1)])
            .Distinct()
            .OrderBy(root => root.Length)
            .ToList();
        return roots is [var top, ..] && roots.TrueForAll(root => root.StartsWith(top, StringComparison.Ordinal))
            ?
            [
                .. all.Where(file => file.Name.StartsWith(top, StringComparison.Ordinal))
                    .Select(file => (file.Name[top.Length..], file.Entry)),
            ]
            : throw new InputException(
                Location.Unknown,
                roots.Count == 0
                    ? $"The upload holds no {ModelFolder.MainFile}"
                    : $"The zip holds {roots.Count} models",
                "Zip one model's folder, or upload its workbook unzipped"
            );
    }

    /// <summary>The bytes written; null if there are too many.</summary>
    private static async Task<long?> CopyAsync(Stream source, string path, long most, CancellationToken cancellation)
    {
        await using var target = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        var buffer = new byte[1 << 16];
        while (await source.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            if (target.Position + count > most)
            {
                return null;
            }

            await target.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        return target.Position;
    }
}

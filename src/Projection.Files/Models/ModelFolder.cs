using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Files.Models;

/// <summary>Reads a model from its folder or its workbook.</summary>
internal static class ModelFolder
{
    public const string MainFile = "model.yaml";

    public static IReadOnlyList<string> MainFiles { get; } = [MainFile, "model.yml", "model.json"];

    /// <summary>The folder that a user means by a folder or by the main file in it.</summary>
    public static string FolderOf(string path)
    {
        if (File.Exists(path))
        {
            return Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        }

        return path;
    }

    /// <summary>
    /// The workbook that a user means, by its name or by a folder that has no main file; null if the model is a folder
    /// of files.
    /// </summary>
    public static string? WorkbookOf(string path)
    {
        if (File.Exists(path))
        {
            return ModelWorkbook.IsNamed(path) ? path : null;
        }

        return
            Path.Combine(path, ModelWorkbook.FileName) is var workbook
            && File.Exists(workbook)
            && !MainFiles.Any(name => File.Exists(Path.Combine(path, name)))
            ? workbook
            : null;
    }

    /// <summary>Whether a folder holds a model, as files or as a workbook.</summary>
    public static bool IsModel(string folder) =>
        MainFiles.Append(ModelWorkbook.FileName).Any(name => File.Exists(Path.Combine(folder, name)));

    /// <summary>Whether a workbook is the model of its folder, rather than one of several there.</summary>
    public static bool IsMainWorkbook(string workbook) =>
        Path.GetFileName(workbook) == ModelWorkbook.FileName && WorkbookOf(FolderOf(workbook)) is not null;

    /// <summary>Reads and validates a model. Warnings go to <paramref name="faults"/>.</summary>
    /// <exception cref="InputException">With every fault of the files and of the model that they state.</exception>
    public static CompiledModel Load(string path, FaultList faults) => Read(path, faults, validate: true).Compiled!;

    /// <summary>Reads a model that may be invalid, as long as its files can be read.</summary>
    /// <exception cref="InputException">With the same faults as <see cref="Load"/>, if a file has one.</exception>
    public static Model Read(string path, FaultList faults) => Read(path, faults, validate: false).Model!;

    private static (Model? Model, CompiledModel? Compiled) Read(string path, FaultList faults, bool validate)
    {
        var own = new FaultList();
        var main = WorkbookOf(path) ?? FindMainFile(path);
        var model = (Model?)null;
        var compiled = (CompiledModel?)null;
        try
        {
            var workbook = ModelWorkbook.IsNamed(main) ? new ModelWorkbook(main, own) : null;
            if ((workbook?.Document ?? YamlReader.Read(main, own).Map()) is { } document)
            {
                var draft = Draft(document, FolderOf(path), workbook, out var settingsHold);
                model = draft.Build();
                if (!settingsHold)
                {
                    ScenarioCheck.Lineages(model.Scenarios, own);
                }
                else if (validate || own.HasErrors)
                {
                    compiled = CompiledModel.Compile(model, own, draft.Unread);
                }
            }
        }
        catch (InputException refusal)
        {
            own.Add(refusal);
        }

        foreach (var warning in InFileOrder(own.Warnings, main))
        {
            faults.Warn(warning.Where, warning.Cause, warning.Mend);
        }

        return own.HasErrors ? throw new InputException(InFileOrder(own.Errors, main)) : (model, compiled);
    }

    private static List<Fault> InFileOrder(IEnumerable<Fault> faults, string main) =>
        [
            .. faults
                .OrderBy(fault => fault.Where.File != main)
                .ThenBy(fault => fault.Where.File, StringComparer.Ordinal)
                .ThenBy(fault => fault.Where.Line),
        ];

    private static string FindMainFile(string path)
    {
        if (File.Exists(path))
        {
            return Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json"
                ? path
                : throw new InputException(
                    new Location(path),
                    "this is a file, but a model is a folder or an Excel workbook",
                    $"Name the workbook, or the folder that holds {MainFile}"
                );
        }

        return MainFiles.Select(name => Path.Combine(path, name)).Where(File.Exists).ToList() switch
        {
            [var only] => only,
            [] => throw new InputException(
                new Location(path),
                path switch
                {
                    _ when Directory.Exists(path) => $"the folder has no {MainFile}",
                    _ when ModelWorkbook.IsNamed(path) => "the workbook does not exist",
                    _ => "the folder does not exist",
                },
                "Name a model's folder or workbook, or start one with 'projection init minimal DIR'"
            ),
            var several => throw new InputException(
                new Location(path),
                $"the folder has {string.Join(" and ", several.Select(Path.GetFileName))}",
                "Keep one"
            ),
        };
    }

    private static ModelDraft Draft(Mapping document, string folder, ModelWorkbook? workbook, out bool settingsHold)
    {
        var faults = document.Faults;
        var errors = faults.Errors.Count;
        var settings = ReadSettings(
            document,
            workbook is null || IsMainWorkbook(workbook.Path)
                ? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
                : Path.GetFileNameWithoutExtension(workbook.Path)
        );
        StructureCheck.Settings(settings, faults, key => document[key]?.Where ?? document.Where);
        settingsHold = faults.Errors.Count == errors;

        var reading = document["reading"]?.Map();
        var options = workbook?.Options
            ?? new ReadOptions
            {
                Spell = (option, value) =>
                    $"'{$"{option.Replace('-', '_')}: {(value.Length > 0 ? value : "yes")}"}' beside 'file:' under 'tables' in {MainFile}",
            };
        var draft = new ModelDraft(folder, settings, faults)
        {
            Options = reading is null ? options : TableSource.Options(reading, options),
        };
        reading?.RefuseUnknownKeys();

        NodeReader.Read(document["assumptions"], document["entities"], draft);
        workbook?.ReadTables(draft);
        TablesReader.Read(document["tables"], draft);
        ScenarioReader.Read(document["scenarios"], draft);

        errors = faults.Errors.Count;
        document.RefuseUnknownKeys();
        if (faults.Errors.Count > errors && (document["tables"] is null || document["assumptions"] is null))
        {
            // The misspelt key may be the one that is absent.
            draft.Unread.AddAllStatements();
            draft.Unread.Tables.UnionWith(document["tables"] is null ? TableKinds.All : []);
        }

        return draft;
    }

    private static Settings ReadSettings(Mapping document, string defaultId)
    {
        var id = document["id"]?.Text() ?? defaultId;

        // Without a date the model is refused; a stand-in lets the rest be read for its own faults.
        var settings = new Settings(id, document.Require("valuation_date")?.Date() ?? new DateOnly(2000, 12, 31));
        return settings with
        {
            Name = document["name"]?.Text() ?? settings.Name,
            Description = document["description"]?.Text() ?? settings.Description,
            Horizon = document["horizon"]?.Whole() ?? settings.Horizon,
            Currency = document["currency"]?.Text()?.ToUpperInvariant() ?? settings.Currency,
            Unit = document["unit"]?.Choice<AmountUnit>() ?? settings.Unit,
            Group = document["group"]?.Text() ?? settings.Group,
            Source = document.Where,
        };
    }
}

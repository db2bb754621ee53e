using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Hosting;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Cli.Running;

/// <summary>The argument and options of every command that works on a model's journal.</summary>
internal sealed class ModelOptions
{
    private const string CacheVariable = "PROJECTION_CACHE_MB";
    private const string MemoryVariable = "PROJECTION_MEMORY_MB";

    private readonly Argument<string> model = new("MODEL") { Description = "The model's folder or workbook." };
    private readonly Option<string?> store = new("--store") { Description = "The journal. [default: .projection/journal.db in the model's folder]", HelpName = "FILE" };
    private readonly Option<string?> author = new("--author") { Description = "Who is recorded as making the changes. [default: the user's login]", HelpName = "NAME" };
    private readonly Option<Side?> keep = Options.Choice<Side>("--keep", "Which value stands where both the files and the journal changed it.");
    private readonly Option<bool> replace = new("--replace") { Description = "Makes the model that of the files, whatever the store holds under its id. The history is kept." };

    /// <summary>Adds the argument and the options to a command.</summary>
    public ModelOptions(Command command, bool isModelOptional = false)
    {
        model.Arity = isModelOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(model);
        foreach (var option in new Option[] { store, author, keep, replace })
        {
            command.Add(option);
        }
    }

    /// <summary>The folder of the model, or that in which its workbook lies. Without a model, the current one.</summary>
    public string Folder(Invocation call) => HasModel(call) ? ModelFolder.Of(call.Get(model)) : ".";

    /// <summary>The model's workbook, if it is one.</summary>
    public string? Workbook(Invocation call) => HasModel(call) ? ModelFolder.WorkbookOf(call.Get(model)) : null;

    public bool HasModel(Invocation call) => call.Get(model) is not null;

    public Stamp Stamp(Invocation call, string? comment = null) => new(call.Get(author) is { Length: > 0 } name ? name : Environment.UserName, comment ?? "");

    /// <summary>Starts the silo in the background, and touches no file.</summary>
    public Store Open(Invocation call)
    {
        // Workbooks that lie side by side are often copies of one model, whose edits must not mix.
        var journal = Workbook(call) is { } workbook && !ModelFolder.IsMainWorkbook(workbook) ? Path.GetFileName(workbook) : "journal";
        var path = call.Get(store) ?? Path.Combine(Folder(call), ".projection", journal + ".db");
        var options = new StoreOptions(string.IsNullOrWhiteSpace(path) ? throw new InputException(new Location("--store"), "the path is empty", "Give the path of a file") : path);
        return Store.Open(options with { CacheLimit = Megabytes(CacheVariable) ?? options.CacheLimit, MemoryLimit = Megabytes(MemoryVariable) ?? options.MemoryLimit });
    }

    /// <summary>Reads and checks the files, then records what changed in them. Files with a fault leave the store untouched.</summary>
    public async Task<ModelClient> ImportAsync(Store opened, Invocation call) => await ImportAsync(opened, call, Load(call));

    /// <inheritdoc cref="ImportAsync(Store, Invocation)"/>
    public async Task<ModelClient> ImportAsync(Store opened, Invocation call, CompiledModel loaded)
    {
        Compilation.Remember(loaded);
        var client = await opened.ModelAsync(await IdAsync(opened, call, loaded.Model));
        var files = client.Id == loaded.Model.Settings.Id ? loaded.Model : loaded.Model with { Settings = loaded.Model.Settings with { Id = client.Id } };
        var receipt = await client.ImportAsync(files, Stamp(call), new(call.Get(keep), call.Get(replace), IsShared: call.Has(store)));
        foreach (var warning in receipt.Warnings)
        {
            call.Faults.Warn(warning.Where, warning.Cause, warning.Mend);
        }

        return client;
    }

    /// <summary>Reads and checks the files.</summary>
    public CompiledModel Load(Invocation call) => ModelFolder.Load(call.Get(model), call.Faults);

    /// <summary>Reads the files, without checking the model or reporting warnings.</summary>
    public Model Read(Invocation call) => ModelFolder.Read(call.Get(model), new());

    /// <summary>The model as the store has it. The files only say which it is, so faults in them do not matter.</summary>
    public async Task<ModelClient> FindAsync(Store opened, Invocation call)
    {
        var where = new Location(opened.Path);
        if (!File.Exists(opened.Path))
        {
            throw new InputException(where, "there is no store here, so no version has been recorded", "Run the model once, or name its store with --store");
        }

        try
        {
            return await opened.ModelAsync(await IdAsync(opened, call, Read(call)));
        }
        catch (InputException) when (!call.Has(store))
        {
            if (await opened.ModelsAsync() is not [var only])
            {
                throw;
            }

            return await opened.ModelAsync(only);
        }
    }

    private static long? Megabytes(string variable) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => null,
        var text when uint.TryParse(text, out var megabytes) => (long)megabytes << 20,
        var text => throw new InputException(new Location(variable), $"'{text}' is not a number of megabytes", "Give a whole number, such as 512"),
    };

    private async Task<string> IdAsync(Store opened, Invocation call, Model files) =>
        call.Has(store) || (!Directory.Exists(call.Get(model)) && Workbook(call) is null) ? files.Settings.Id : await opened.KnownIdAsync(files);
}

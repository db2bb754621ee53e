using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Hosting;
using Projection.Grains.Models;
using Projection.Grains.Postgres;
using Projection.Grains.Remote;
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
    private const string StoreVariable = "PROJECTION_STORE";

    private readonly Argument<string> model = new("MODEL") { Description = "The model's folder or workbook." };
    private readonly Option<string?> store = new("--store")
    {
        Description =
            "The journal: a file or a postgresql:// address. [default: .projection/journal.db in the model's folder]",
        HelpName = "STORE",
    };
    private readonly Option<string?> server = new("--server")
    {
        Description =
            $"Works on a running server; several of one cluster are joined by ';'. A token is read from {ServerAddress.TokenVariable}.",
        HelpName = "URL",
    };
    private readonly Option<string?> author = new("--author")
    {
        Description = "Who is recorded as making the changes. [default: the user's login]",
        HelpName = "NAME",
    };
    private readonly Option<Side?> keep = Options.Choice<Side>(
        "--keep",
        "Which value stands where both the files and the journal changed it."
    );
    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Makes the model that of the files, whatever the store holds under its id. The history is kept.",
    };

    private readonly bool isServer;

    /// <summary>Adds the argument and the options to a command.</summary>
    /// <param name="isServer">Whether the command is itself a server, which needs no model and calls no other.</param>
    public ModelOptions(Command command, bool isServer = false)
    {
        this.isServer = isServer;
        store.Description = isServer
            ? store.Description!.Replace("default: ", $"default: {StoreVariable}, or else ", StringComparison.Ordinal)
            : store.Description;
        if (!isServer)
        {
            model.Description = "The model's folder or workbook. With --server, it may be the id of a model there.";
            command.Add(server);
        }

        model.Arity = isServer ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(model);
        foreach (var option in new Option[] { store, author, keep, replace })
        {
            command.Add(option);
        }
    }

    /// <summary>The folder of the model, or that in which its workbook lies. Without files, the current one.</summary>
    public string Folder(Invocation call) => HasFiles(call) ? ModelFolder.FolderOf(call.Get(model)) : ".";

    /// <summary>The model's workbook, if it is one.</summary>
    public string? Workbook(Invocation call) => HasFiles(call) ? ModelFolder.WorkbookOf(call.Get(model)) : null;

    public bool HasModel(Invocation call) => call.Get(model) is not null;

    /// <summary>False if the model is named by its id on a server.</summary>
    public bool HasFiles(Invocation call) =>
        HasModel(call) && (!call.Has(server) || File.Exists(call.Get(model)) || ModelFolder.IsModel(call.Get(model)));

    public Stamp Stamp(Invocation call, string? comment = null) =>
        new(call.Get(author) is { Length: > 0 } name ? name : Environment.UserName, comment ?? "");

    /// <summary>The server that the user named, or else a store in this process.</summary>
    public IStore Connect(Invocation call)
    {
        if (!call.Has(server))
        {
            return Open(call);
        }

        var address = ServerAddress.Parse(call.Get(server)!);
        var token = call.Variable(ServerAddress.TokenVariable);
        if (call.Has(store))
        {
            throw new InputException(
                new Location(store.Name),
                "a server has its own store",
                "Give one of --server and --store"
            );
        }

        if (token?.AsSpan().ContainsAnyExceptInRange('!', '~') == true)
        {
            throw new InputException(
                new Location(ServerAddress.TokenVariable),
                "this is not a token",
                "Give it as 'projection access token' printed it"
            );
        }

        if (token is not null && Array.Exists(address.Urls, url => url is { Scheme: "http", IsLoopback: false }))
        {
            call.Faults.Warn(new(server.Name), "the token crosses the network unencrypted", "Use https");
        }

        return new RemoteStore(address, token, call.Error.WriteLine, call.Cancellation);
    }

    public bool IsDatabase(Invocation call) => PostgresAddress.IsMeant(Named(call) ?? "");

    /// <summary>Starts the silo in the background, and touches no file.</summary>
    /// <param name="silo">Makes it a member of a cluster.</param>
    public Store Open(Invocation call, SiloOptions? silo = null)
    {
        // Workbooks that lie side by side are often copies of one model, whose edits must not mix.
        var journal =
            Workbook(call) is { } workbook && !ModelFolder.IsMainWorkbook(workbook)
                ? Path.GetFileName(workbook)
                : "journal";
        var path = Named(call) ?? Path.Combine(Folder(call), ".projection", journal + ".db");
        var options = new StoreOptions(
            string.IsNullOrWhiteSpace(path)
                ? throw new InputException(new Location("--store"), "the path is empty", "Give the path of a file")
                : path
        );
        return Store.Open(
            options with
            {
                Silo = silo,
                CacheLimit = Megabytes(CacheVariable) ?? options.CacheLimit,
                MemoryLimit = Megabytes(MemoryVariable) ?? options.MemoryLimit,
            }
        );
    }

    /// <summary>
    /// Reads and checks the files, then records what changed in them. Files with a fault leave the store untouched.
    /// </summary>
    public async Task<IModelClient> ImportAsync(IStore opened, Invocation call) =>
        await (HasFiles(call) ? ImportAsync(opened, call, Load(call)) : FindAsync(opened, call));

    /// <inheritdoc cref="ImportAsync(IStore, Invocation)"/>
    public async Task<IModelClient> ImportAsync(IStore opened, Invocation call, CompiledModel loaded)
    {
        Compilation.Remember(loaded);
        var client = await opened.ModelAsync(await IdAsync(opened, call, loaded.Model));
        var files =
            client.Id == loaded.Model.Settings.Id
                ? loaded.Model
                : loaded.Model with
                {
                    Settings = loaded.Model.Settings with { Id = client.Id },
                };
        var receipt = await client.ImportAsync(
            files,
            Stamp(call),
            new(call.Get(keep), call.Get(replace), IsShared: Named(call) is not null)
        );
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

    /// <summary>
    /// The model as the store has it. The files only say which it is, so faults in them do not matter.
    /// </summary>
    public async Task<IModelClient> FindAsync(IStore opened, Invocation call)
    {
        if (opened is not Store own)
        {
            return await opened.ModelAsync(
                HasFiles(call) ? Read(call).Settings.Id : await HeldIdAsync((RemoteStore)opened, call)
            );
        }

        if (own.IsMissing)
        {
            throw new InputException(
                new Location(own.Name),
                "there is no store here, so no version has been recorded",
                "Run the model once, or name its store with --store"
            );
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

    private static long? Megabytes(string variable) =>
        Environment.GetEnvironmentVariable(variable) switch
        {
            null or "" => null,
            var text when uint.TryParse(text, out var megabytes) => (long)megabytes << 20,
            var text => throw new InputException(
                new Location(variable),
                $"'{text}' is not a number of megabytes",
                "Give a whole number, such as 512"
            ),
        };

    private async Task<string> IdAsync(IStore opened, Invocation call, Model files)
    {
        await (opened is RemoteStore remote ? GreetAsync(remote, call) : Task.CompletedTask);
        return
            opened is not Store own
            || Named(call) is not null
            || (!Directory.Exists(call.Get(model)) && Workbook(call) is null)
            ? files.Settings.Id
            : await own.KnownIdAsync(files);
    }

    /// <summary>The store, unless it is the model's own.</summary>
    private string? Named(Invocation call) => call.Get(store) ?? (isServer ? call.Variable(StoreVariable) : null);

    private async Task<string> HeldIdAsync(RemoteStore remote, Invocation call)
    {
        var id = call.Get(model);
        var held = (await GreetAsync(remote, call)).Models;
        return held.Contains(id)
            ? id
            : throw new InputException(
                new Location(id),
                "this is neither a model's folder or workbook, nor the id of a model that you may view on the server",
                held.Length == 0 ? "Name a folder or workbook to import" : Names.Suggest(id, held)
            );
    }

    private async Task<Greeting> GreetAsync(RemoteStore remote, Invocation call)
    {
        var greeting = await remote.GreetAsync();
        if (greeting.Author is not null && call.Has(author))
        {
            call.Faults.Warn(
                new(author.Name),
                $"the server records changes under the token's name, {greeting.Author}",
                "Leave this option out"
            );
        }

        return greeting;
    }
}

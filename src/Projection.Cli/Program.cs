using System.CommandLine;

return new RootCommand("Projects an insurer's business plan and solvency.").Parse(args).Invoke();

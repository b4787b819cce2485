using System.CommandLine;

return await new RootCommand("Runs a hospital's delivery robots.").Parse(args).InvokeAsync();

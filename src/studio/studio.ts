export async function runStudio(): Promise<void> {
  throw new Error("the studio has no screens yet");
}

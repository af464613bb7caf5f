export function element<T extends HTMLElement>(id: string, type: new () => T): T {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`the page has no ${type.name} called ${id}`);
    return found;
}

/** Shows a message until the next. An empty one hides it. */
export function say(text: string): void {
    const message = element("message", HTMLElement);
    message.textContent = text;
    message.hidden = text === "";
}

export function reasonOf(error: unknown): string {
    return error instanceof Error ? error.message : String(error);
}

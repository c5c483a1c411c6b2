import type { Core, ElementDefinition } from 'cytoscape';

const sameEnds = (a: ElementDefinition, b: ElementDefinition): boolean =>
  a.data.source === b.data.source && a.data.target === b.data.target;

/** Brings Cytoscape's elements in line with a list of definitions, and touches only those that differ from the last list. */
export class ElementSync {
  readonly #cy: Core;
  #shown = new Map<string, { definition: ElementDefinition; text: string }>();

  constructor(cy: Core) {
    this.#cy = cy;
  }

  update(definitions: ElementDefinition[]): void {
    const [cy, shown] = [this.#cy, this.#shown];
    const next = new Map(
      definitions.map((definition) => [definition.data.id as string, { definition, text: JSON.stringify(definition) }]),
    );
    const stays = (id: string): boolean => {
      const [old, wanted] = [shown.get(id), next.get(id)];
      return !!old && !!wanted && sameEnds(old.definition, wanted.definition);
    };
    cy.remove(cy.elements().filter((element) => !stays(element.id())));
    const added: ElementDefinition[] = [];
    for (const [id, { definition, text }] of next) {
      // Cytoscape keeps and alters the data it is given.
      if (!stays(id)) added.push({ ...definition, data: { ...definition.data } });
      else if (shown.get(id)?.text !== text)
        cy.getElementById(id)
          .data(definition.data)
          .classes(definition.classes as string[]);
    }
    cy.add(added).nodes().panify();
    this.#shown = next;
  }
}

/** The drawings on the inspector's buttons, by command. */
export const COMMAND_ICONS = {
  open: 'M1.5 3.5h4.5l1.5 1.5h7v8h-13z',
  find: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5 14 14',
  'choose-format':
    'M2 4h12M2 8h4M2 12h4M10.5 7.5a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4zM12.2 11.4 14.3 13.5',
  'go-to': 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM8 1v4.5M8 10.5V15M1 8h4.5M10.5 8H15',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  'toggle-edit': 'm2.5 13.5.7-3.200 8-8 2.5 2.5-8 8zM9.5 4 12 6.5',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5v-4h6v4',
  'go-back': 'M13 8H3M7 4 3 8l4 4',
  'go-forward': 'M3 8h10M9 4l4 4-4 4',
  'view-options': 'M2.5 3.5h11v9h-11zM2.5 6.5h11M6 3.5v9',
};
